package io.luceneug.server;

import io.luceneug.testing.Answer;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.NoMergePolicy;
import org.junit.Test;

public class LastingRecallTest extends IndexTestCase {

  @Test
  public void thirtyRoundsOfDeletingAddingAndMergingCostAtMostTwoPoints() throws IOException {
    BuildLog log = new BuildLog();
    try (TestIndex aged = index(CLIP, config(Parts.GRAPH).setInfoStream(log));
        TestIndex fresh = index(CLIP, config(Parts.GRAPH))) {
      aged.addSegment(rows(0, 2000));
      int reuses = 0;
      for (int round = 0; round < 30; round++) {
        aged.deleteIf(row -> random.nextInt(40) == 0);
        aged.addSegment(rows(2000 + 50 * round, 50));
        aged.writer().forceMerge(1);
        reuses += log.last("reused") > 0 ? 1 : 0;
      }
      assertAtLeast("the merges that reused a graph", 15, reuses);
      fresh.addSegment(aged.rows());

      // A fixed, narrow beam cannot make up for a worse graph.
      long seed = random.nextLong();
      random.setSeed(seed);
      double expected = recallOfWalks(fresh, 300, NARROW);
      random.setSeed(seed);
      assertAtLeast("recall", expected - 0.02, recallOfWalks(aged, 300, NARROW));
    }
  }

  @Test
  public void recallHoldsWithHalfOrNineTenthsOfASegmentDeleted() throws IOException {
    try (TestIndex index =
        index(CLIP, config(Parts.GRAPH).setMergePolicy(NoMergePolicy.INSTANCE))) {
      index.addSegment(rows(0, 10_000));
      index.deleteIf(row -> row.id() % 2 != 0);
      assertAtLeast("recall with half", 0.95, recallOfWalks(index, 60, DEFAULTS));

      // Now a scan is the cheaper plan, as it would be up to a far larger size.
      index.deleteIf(row -> row.id() % 10 != 0);
      List<Answer> answers =
          index.truth().checkBroad(index.searcher(), 60, this::target, random, DEFAULTS);
      assertAtLeast(
          "recall with a tenth",
          0.95,
          answers.stream().mapToDouble(Answer::recall).average().orElseThrow());
    }
  }
}
