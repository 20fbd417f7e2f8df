package io.luceneug.testing;

import static org.junit.Assert.assertTrue;

import io.luceneug.search.SegmentProfile;
import java.util.List;

/**
 * How a search did, once {@link BruteForce} has found nothing wrong with its hits.
 *
 * @param ids the hits, best first
 * @param matches the documents that truly match
 */
public record Answer(List<Integer> ids, double recall, int matches, List<SegmentProfile> profiles) {

  public boolean walked() {
    return plans().contains(SegmentProfile.Plan.GRAPH);
  }

  public List<SegmentProfile.Plan> plans() {
    return profiles.stream().map(SegmentProfile::plan).toList();
  }

  public long vectorsScored() {
    return profiles.stream().mapToLong(SegmentProfile::vectorsScored).sum();
  }

  /**
   * Returns the mean recall of the searches that walked a graph. The others are exact, and would
   * flatter it; so at least a third must have walked.
   */
  public static double recallOfWalks(List<Answer> answers) {
    List<Answer> walks = answers.stream().filter(Answer::walked).toList();
    assertTrue(
        "only " + walks.size() + " of " + answers.size() + " searches walked a graph",
        3 * walks.size() >= answers.size());
    return walks.stream().mapToDouble(Answer::recall).average().orElseThrow();
  }
}
