package io.luceneug.codes;

import io.luceneug.codec.PaperConstruction;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.junit.Test;

/** What a segment that is too small for a graph holds, and how it is searched. */
public class SmallSegmentsTest extends IndexTestCase {
  private final BuildLog log = new BuildLog();

  @Test
  public void aTinySegmentGetsNothingAndIsScannedExactly() throws IOException {
    try (TestIndex index = index(CLIP, config().setInfoStream(log))) {
      index.addSegment(rows(0, 399));
      assertEquals(0, log.graphs());
      assertEquals(List.of(SegmentProfile.Plan.SCAN), index.check(everything()).plans());
    }
  }

  @Test
  public void aSmallSegmentGetsCodesAndNoGraphAtFlushAndAtMerge() throws IOException {
    try (TestIndex index = index(CLIP, config().setInfoStream(log))) {
      index.addSegment(rows(0, 400));
      assertCodesAlone(400);
      index.addSegment(rows(400, 5000));
      assertCodesAlone(5000);
      index.writer().forceMerge(1);
      assertCodesAlone(5400);
      SegmentProfile profile = index.check(everything(), NARROW).profiles().getFirst();
      assertEquals(SegmentProfile.Plan.GRAPH, profile.plan());
      assertEquals(0, profile.beamWidth());
    }
  }

  @Test
  public void aThresholdOrThePapersConstructionForcesAGraph() throws IOException {
    for (UnifiedGraphVectorsFormat.Builder format :
        List.of(
            UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(400),
            UnifiedGraphVectorsFormat.builder().paperConstruction(PaperConstruction.defaults()))) {
      try (TestIndex index = index(CLIP, config(format).setInfoStream(log))) {
        index.addSegment(rows(0, 400, 8));
        assertAtLeast("the mean degree", 2, log.last("meanDegree"));
        assertAtLeast("the codes", 1, log.last("codeBytes"));
      }
    }
  }

  @Test
  public void withoutCodesASmallSegmentGetsAGraph() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.GRAPH).setInfoStream(log))) {
      index.addSegment(rows(0, 400));
      assertAtLeast("the mean degree", 2, log.last("meanDegree"));
      assertEquals(0, log.last("codeBytes"), 0);
    }
  }

  @Test
  public void anIndexOfSegmentsAroundTheEndOfABlockHidesNoDocument() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      int id = 0;
      for (int size : new int[] {511, 512, 513, 4097}) {
        index.addSegment(rows(id, size, 32));
        id += size;
      }
      IndexSearcher searcher = index.searcher();
      for (Row row : index.rows()) {
        Query query = CLIP.query(Question.of(row.vector(), 1, Relation.OVERLAPS, row.span()));
        assertEquals(
            List.of(new BruteForce.Scored(row.id(), 1)), BruteForce.search(searcher, query));
      }
    }
  }

  private Question everything() {
    return Question.of(target(), 10, Relation.OVERLAPS, Span.ALL);
  }

  private void assertCodesAlone(int nodes) {
    assertEquals(nodes, log.last("nodes"), 0);
    assertEquals(0, log.last("maxDegree"), 0);
    assertEquals(0, log.last("distances"), 0);
    assertAtLeast("the codes", nodes * Vectors.DIMENSIONS / 2.0, log.last("codeBytes"));
  }
}
