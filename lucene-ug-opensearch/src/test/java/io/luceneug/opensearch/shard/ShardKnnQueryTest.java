package io.luceneug.opensearch.shard;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.IntervalOverlappingKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.BeforeClass;
import org.junit.Test;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.NoopCircuitBreaker;
import org.opensearch.search.query.QueryPhase;

public class ShardKnnQueryTest {
  private static final int DOCUMENTS = 20_000;
  private static final float[] ORIGIN = {0};

  private static IndexSearcher searcher;

  private final List<String> charges = new ArrayList<>();
  private final CircuitBreaker breaker =
      new NoopCircuitBreaker(CircuitBreaker.REQUEST) {
        @Override
        public double addEstimateBytesAndMaybeBreak(long bytes, String label) {
          charges.add(label.replaceAll("\\D", ""));
          return 0;
        }
      };

  @BeforeClass
  public static void indexALine() throws IOException {
    var directory = new ByteBuffersDirectory();
    var flat =
        UnifiedGraphVectorsFormat.builder()
            .tinySegmentThreshold(Integer.MAX_VALUE)
            .quantizationBits(0);
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec(flat.build()));
    try (var writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < DOCUMENTS; i++) {
        writer.addDocument(
            IntervalVectorFields.of(
                "v", new float[] {i}, VectorSimilarityFunction.EUCLIDEAN, Interval.at(i)));
      }
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
  }

  private Query onShard(IntervalKnnQuery query, boolean hasThreshold) {
    return new ShardKnnQuery(new ShardSearch("v", query, 1, hasThreshold, null, breaker));
  }

  @Test
  public void aThresholdIsChargedForMoreRoomOnlyOnceItNeedsIt() throws IOException {
    var query = new IntervalOverlappingKnnQuery("v", ORIGIN, 1, Interval.all());
    assertEquals(3, searcher.count(onShard(query.withMinSimilarity(0.15f), true)));
    assertEquals(List.of("16384"), charges);

    charges.clear();
    assertEquals(DOCUMENTS, searcher.count(onShard(query.withMinSimilarity(0), true)));
    assertEquals(List.of("16384", "20000"), charges);
  }

  @Test
  public void aFilterThatRunsOutOfTimeGivesNoHitsInsteadOfFailingTheShard() throws IOException {
    Query late =
        new TermQuery(new Term("tag", "a")) {
          @Override
          public Weight createWeight(IndexSearcher shard, ScoreMode scoreMode, float boost) {
            throw new QueryPhase.TimeExceededException();
          }
        };
    var query = new IntervalOverlappingKnnQuery("v", ORIGIN, 1, Interval.all(), late);
    assertThrows(QueryPhase.TimeExceededException.class, () -> searcher.search(query, 1));
    assertEquals(0, searcher.search(onShard(query, false), 1).scoreDocs.length);
  }
}
