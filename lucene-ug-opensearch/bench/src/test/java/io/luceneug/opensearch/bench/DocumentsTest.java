package io.luceneug.opensearch.bench;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.workload.Request;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.opensearch.bench.ClusterSearch.Hit;
import java.util.List;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.junit.Test;

public class DocumentsTest {
  @Test
  public void everyKindOfWrongAnswerIsNoticed() {
    // Rows 0 and 1 are at 0 and 2. Row 2 arrives halfway between them, with the interval of row 0.
    var line = new Vectors("line", 2, 1, row -> new float[] {2 * row});
    var intervals = new Intervals(Intervals.Kind.INTEGERS, new long[] {0, 8}, new long[] {1, 9});
    var documents =
        new Documents(Corpus.of("line", line, intervals, line, VectorSimilarityFunction.EUCLIDEAN));
    var request = new Request(new float[] {0}, 2, Relation.WITHIN, Interval.of(0, 5), null);
    var first = new Hit(0, 1);

    assertTrue(documents.isRight(request, List.of(first, new Hit(2, 0.5f)), 2));
    assertFalse("too few", documents.isRight(request, List.of(first), 2));
    assertFalse("twice", documents.isRight(request, List.of(first, first), 2));
    assertFalse("outside", documents.isRight(request, List.of(first, new Hit(1, 0.2f)), 2));
    assertFalse("score", documents.isRight(request, List.of(first, new Hit(2, 0.49f)), 2));
  }
}
