package io.luceneug.features;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;

public class LargeEmbeddingsTest extends IndexTestCase {

  @Test
  public void vectorsOf4096DimensionsAreIndexedMergedWalkedAndScanned() throws IOException {
    UnifiedGraphVectorsFormat.Builder format = Parts.GRAPH.format().buildBeamWidth(24);
    try (TestIndex index = index(CLIP, config(format))) {
      List<Row> rows =
          rows(0, 1200).stream()
              .map(row -> new Row(row.id(), widen(row.vector()), row.span()))
              .toList();
      index.addSegment(rows.subList(0, 1100));
      index.addSegment(rows.subList(1100, 1200));
      checkRecall(index, Parts.GRAPH);
      index.writer().forceMerge(1);
      checkRecall(index, Parts.GRAPH);
      for (int bits : new int[] {1, 2, 4, 8}) {
        index.reconfigure(config(Parts.CODES.format().quantizationBits(bits)));
        index.addSegment(rows.subList(0, 1));
        index.writer().forceMerge(1);
        checkRecall(index, Parts.CODES);
      }
    }
  }

  @Test
  public void aStockVectorBeyondTheLimitIsRefused() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      assertRefused(() -> index.add(new Row(0, new float[4097], null)), "clip", "4096");
    }
  }

  private void checkRecall(TestIndex index, Parts parts) throws IOException {
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < 15; i++) {
      answers.add(
          index.check(
              Question.of(widen(target()), 5, Relation.OVERLAPS, new Span(500, 9500)), NARROW));
    }
    assertAtLeast("recall", 0.85, parts.recall(answers));
  }

  /** Repeats each value, which keeps all distances and makes every dimension count. */
  private static float[] widen(float[] vector) {
    float[] wide = new float[4096];
    int repeats = wide.length / vector.length;
    for (int i = 0; i < wide.length; i++) {
      wide[i] = vector[i / repeats] / (float) Math.sqrt(repeats);
    }
    return wide;
  }
}
