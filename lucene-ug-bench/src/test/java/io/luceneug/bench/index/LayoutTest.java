package io.luceneug.bench.index;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.schema.QuantizedStockSchema;
import io.luceneug.bench.schema.Schema;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.hnsw.HnswGraphProvider;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.hnsw.HnswGraph;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class LayoutTest {
  private static final int ROWS = 2000;
  private static final Corpus CORPUS = Fixtures.corpus(Fixtures.uniform(ROWS));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void bothLiveIndexesHoldEveryRowOnceAndReplacedTheSameTenth() throws IOException {
    try (Index ours = cache().open(Recipe.ours(CORPUS, Layout.LIVE));
        Index stock = cache().open(Recipe.stock(CORPUS, Layout.LIVE))) {
      assertEquals(ROWS / 10, reader(stock).numDeletedDocs());
      assertArrayEquals(liveRows(stock), liveRows(ours));
      assertHoldsEveryRowOnce(ours);
    }
  }

  @Test
  public void churnEndsInOneSegmentOfEveryRow() throws IOException {
    try (Index index = cache().open(Recipe.ours(CORPUS, new Layout.Churned(3)))) {
      assertEquals(1, index.build().segments());
      assertEquals(ROWS, reader(index).maxDoc());
      assertHoldsEveryRowOnce(index);
    }
  }

  @Test
  public void aDeletedHitStopsTheRun() throws IOException {
    try (Index index = cache().open(Recipe.stock(CORPUS, Layout.LIVE))) {
      IndexReader reader = reader(index);
      int[] all = IntStream.range(0, reader.maxDoc()).toArray();
      assertThrows(IllegalStateException.class, () -> Rows.of(reader, all));
    }
  }

  @Test
  public void aQuantizedCopyKeepsTheSegmentsDeletionsAndGraphs() throws IOException {
    for (Layout layout : List.of(Layout.LIVE, new Layout.Segments(2))) {
      Recipe recipe = Recipe.stock(CORPUS, layout);
      try (Index floats = cache().open(recipe);
          Index copy = cache().openCopy(recipe.with(new QuantizedStockSchema(1)), floats)) {
        assertEquals(floats.build().segments(), copy.build().segments());
        assertEquals(reader(floats).maxDoc(), reader(copy).maxDoc());
        assertArrayEquals(liveRows(floats), liveRows(copy));
        assertTrue(edges(floats).size() > ROWS);
        assertEquals(edges(floats), edges(copy));
      }
    }
  }

  private static void assertHoldsEveryRowOnce(Index index) throws IOException {
    assertArrayEquals(
        IntStream.range(0, ROWS).toArray(), IntStream.of(liveRows(index)).sorted().toArray());
  }

  private static int[] liveRows(Index index) throws IOException {
    Bits live = MultiBits.getLiveDocs(reader(index));
    return Rows.of(
        reader(index),
        IntStream.range(0, reader(index).maxDoc())
            .filter(doc -> live == null || live.get(doc))
            .toArray());
  }

  /** Of the first segment's base layer. */
  private static Set<String> edges(Index index) throws IOException {
    var segment = (CodecReader) reader(index).leaves().getFirst().reader();
    var fields = (PerFieldKnnVectorsFormat.FieldsReader) segment.getVectorReader();
    HnswGraph graph =
        ((HnswGraphProvider) fields.getFieldReader(Schema.VECTOR)).getGraph(Schema.VECTOR);
    Set<String> edges = new HashSet<>();
    for (int node = 0; node < graph.size(); node++) {
      graph.seek(0, node);
      for (int to = graph.nextNeighbor(); to != NO_MORE_DOCS; to = graph.nextNeighbor()) {
        edges.add(node + " " + to);
      }
    }
    return edges;
  }

  private static IndexReader reader(Index index) {
    return index.searcher().getIndexReader();
  }

  private IndexCache cache() {
    return new IndexCache(folder.getRoot().toPath(), IndexCache.Rebuild.STALE);
  }
}
