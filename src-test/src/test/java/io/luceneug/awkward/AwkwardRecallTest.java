package io.luceneug.awkward;

import com.carrotsearch.randomizedtesting.annotations.TimeoutSuite;
import io.luceneug.testing.IndexTestCase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.store.MMapDirectory;
import org.junit.Test;

/**
 * Default settings give a recall of 0.95 on any data. Each index is drawn from its number alone.
 * {@code -Dawkward.first}, {@code -Dawkward.indexes} and {@code -Dawkward.documents} choose other,
 * more and larger ones; see CONTRIBUTING.md.
 */
@TimeoutSuite(millis = Integer.MAX_VALUE)
public class AwkwardRecallTest extends IndexTestCase {
  private static final int FIRST = Integer.getInteger("awkward.first", 0);
  private static final int INDEXES = Integer.getInteger("awkward.indexes", 40);
  private static final int DOCUMENTS = Integer.getInteger("awkward.documents", 12_000);

  private static final double RECALL = 0.95;

  /** Few searches clear most trials. A doubtful one gets enough that chance does not fail it. */
  private static final int FEW = 20;

  private static final int MANY = 400;

  /** A trial is cleared early once it could afford to miss this much of one more search. */
  private static final double IN_HAND = 0.6;

  @Test
  public void defaultSettingsFindNineteenHitsInTwenty() throws IOException {
    List<String> failures = new ArrayList<>();
    for (int number = FIRST; number < FIRST + INDEXES; number++) {
      Random draws = new Random(number * 0x9E3779B97F4A7C15L);
      try (AwkwardIndex index =
          new AwkwardIndex(new MMapDirectory(createTempDir()), DOCUMENTS, draws)) {
        for (Trial.Aim aim : Trial.Aim.values()) {
          Trial trial = new Trial(index, aim, draws);
          double recall = trial.recallAfter(FEW);
          for (int made = FEW; made < MANY && recall < RECALL + IN_HAND / made; made += FEW) {
            recall = trial.recallAfter(FEW);
          }
          String outcome =
              String.format(
                  Locale.ROOT, "recall %.3f in #%d: %s; %s", recall, number, index, trial);
          if (Boolean.getBoolean("awkward.verbose")) {
            System.out.println(outcome);
          }
          if (recall < RECALL) {
            failures.add(outcome);
          }
        }
      }
    }
    assertTrue(String.join("\n", failures), failures.isEmpty());
  }
}
