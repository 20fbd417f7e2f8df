package io.luceneug.testing;

import static org.junit.Assert.assertTrue;

import io.luceneug.search.SegmentProfile;
import java.util.List;
import java.util.function.Predicate;

/**
 * How a search did, once {@link BruteForce} has found nothing wrong with its hits.
 *
 * @param ids the hits, best first
 * @param matches the documents that truly match
 */
public record Answer(List<Integer> ids, double recall, int matches, List<SegmentProfile> profiles) {

  /** Returns whether any segment's plan may miss a hit. */
  public boolean approximate() {
    return plans().contains(SegmentProfile.Plan.GRAPH);
  }

  public boolean walked() {
    return profiles.stream()
        .anyMatch(p -> p.plan() == SegmentProfile.Plan.GRAPH && p.beamWidth() > 0);
  }

  public boolean scannedCodes() {
    return profiles.stream()
        .anyMatch(p -> p.plan() == SegmentProfile.Plan.GRAPH && p.beamWidth() == 0);
  }

  public List<SegmentProfile.Plan> plans() {
    return profiles.stream().map(SegmentProfile::plan).toList();
  }

  public long vectorsScored() {
    return profiles.stream().mapToLong(SegmentProfile::vectorsScored).sum();
  }

  /**
   * Returns the mean recall of the searches that walked a graph. The others may be exact, and would
   * flatter it; so at least a third must have walked.
   */
  public static double recallOfWalks(List<Answer> answers) {
    return recallOf(answers, Answer::walked, "walked a graph");
  }

  /** As {@link #recallOfWalks}, for scans of codes. */
  public static double recallOfCodeScans(List<Answer> answers) {
    return recallOf(answers, Answer::scannedCodes, "scanned codes");
  }

  /** As {@link #recallOfWalks}, for walks and scans of codes together. */
  public static double recallOfApproximate(List<Answer> answers) {
    return recallOf(answers, Answer::approximate, "were approximate");
  }

  private static double recallOf(List<Answer> answers, Predicate<Answer> counts, String what) {
    List<Answer> counted = answers.stream().filter(counts).toList();
    assertTrue(
        "only " + counted.size() + " of " + answers.size() + " searches " + what,
        3 * counted.size() >= answers.size());
    return counted.stream().mapToDouble(Answer::recall).average().orElseThrow();
  }
}
