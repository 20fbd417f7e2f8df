package io.luceneug.server;

import io.luceneug.interval.Relation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriterConfig;
import org.junit.Test;

/** A merge keeps one input's graph, repaired around its deletes, and is guided by the others. */
public class InheritedGraphsTest extends IndexTestCase {
  private final BuildLog log = new BuildLog();

  @Test
  public void aGraphThatLostAQuarterOfItsNodesIsRepairedAndNotRebuilt() throws IOException {
    try (TestIndex index = index(CLIP, logged(Parts.GRAPH))) {
      index.addSegment(rows(0, 4000));
      index.deleteIf(row -> row.id() % 4 == 0);
      checkMerge(index, 3000, 0, 0.5);
    }
  }

  @Test
  public void aRepairBridgesARegionThatWasDeletedWhole() throws IOException {
    try (TestIndex index = index(CLIP, logged(Parts.GRAPH))) {
      index.addSegment(rows(0, 4000));
      index.deleteIf(row -> Math.abs(row.vector()[0]) < 0.03);
      checkMerge(index, index.rows().size(), 0, 0.5);
    }
  }

  @Test
  public void aGraphThatLostMostOfItsNodesOnlyGuidesAndASmallerOneIsKept() throws IOException {
    try (TestIndex index = index(CLIP, logged(Parts.GRAPH))) {
      index.addSegment(rows(0, 5000));
      index.addSegment(rows(5000, 1000));
      index.deleteIf(row -> row.id() < 3000);
      checkMerge(index, 1000, 2000, 1);
    }
  }

  @Test
  public void lossesAddUpOverMergesUntilTheGraphIsBuiltAgain() throws IOException {
    try (TestIndex index = index(CLIP, logged(Parts.GRAPH))) {
      index.addSegment(rows(0, 1000));
      List<Integer> reused = new ArrayList<>();
      for (int first : new int[] {200, 400, 500}) {
        index.deleteIf(row -> row.id() < first);
        index.writer().forceMerge(1);
        reused.add((int) log.last("reused"));
      }
      assertEquals(List.of(800, 0, 500), reused);
    }
  }

  @Test
  public void everyInputsGraphSavesWork() throws IOException {
    try (TestIndex index = index(CLIP, logged(Parts.GRAPH))) {
      for (int first = 0; first < 4000; first += 1000) {
        index.addSegment(rows(first, 1000));
      }
      index.deleteIf(row -> row.id() % 10 == 0);
      checkMerge(index, 900, 2700, 0.85);
    }
  }

  @Test
  public void inputsOfEveryKindMergeIntoOneGraph() throws IOException {
    try (TestIndex index = index(CLIP, config(Codec.getDefault()))) {
      index.addSegment(rows(0, 500));
      for (Parts parts : List.of(Parts.CODES, Parts.CODES_AND_GRAPH, Parts.GRAPH)) {
        index.reconfigure(logged(parts));
        index.addSegment(rows(index.rows().size(), parts == Parts.GRAPH ? 1000 : 800));
      }
      checkMerge(index, 1000, 800, 1);
    }
  }

  @Test
  public void aGraphBesideCodesIsInheritedToo() throws IOException {
    try (TestIndex index = index(CLIP, logged(Parts.CODES_AND_GRAPH))) {
      for (int first = 0; first < 33_000; first += 11_000) {
        index.addSegment(rows(first, 11_000, 32));
      }
      index.deleteIf(row -> row.id() % 10 == 0);
      index.writer().forceMerge(1);
      assertEquals(9900, log.last("reused"), 0);
      assertEquals(19_800, log.last("guided"), 0);
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        answers.add(
            index.check(Question.of(target(32), 3, Relation.WITHIN, new Span(200, 9800)), NARROW));
      }
      assertAtLeast("recall", 0.85, Answer.recallOfWalks(answers));
    }
  }

  /** Merges, and compares the work and the recall with those of a graph built from nothing. */
  private void checkMerge(TestIndex index, int reused, int guided, double shareOfWork)
      throws IOException {
    index.writer().forceMerge(1);
    assertEquals(reused, log.last("reused"), 0);
    assertEquals(guided, log.last("guided"), 0);
    double work = log.last("distances");
    try (TestIndex fresh = index(CLIP, logged(Parts.GRAPH))) {
      fresh.addSegment(index.rows());
      assertAtLeast("the work allowed", work, shareOfWork * log.last("distances"));
      // A fixed, narrow beam cannot make up for a worse graph.
      long seed = random.nextLong();
      random.setSeed(seed);
      double expected = recallOfWalks(fresh, 150, NARROW);
      random.setSeed(seed);
      double recall = recallOfWalks(index, 150, NARROW);
      assertAtLeast("recall", expected - 0.03, recall);
    }
  }

  private IndexWriterConfig logged(Parts parts) {
    return config(parts).setInfoStream(log);
  }
}
