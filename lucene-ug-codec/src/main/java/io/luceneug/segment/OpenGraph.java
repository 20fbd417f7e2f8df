package io.luceneug.segment;

import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Window;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.VectorPrefetch;
import java.io.IOException;
import org.apache.lucene.codecs.hnsw.FlatVectorsReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.hnsw.RandomVectorScorer;

/**
 * A field's graph as an interval query sees it. Vectors and scorers are opened on demand, since
 * many segments turn out to have no match.
 */
record OpenGraph(
    FieldInfo info,
    FieldEntry entry,
    RandomAccessInput data,
    FlatVectors flat,
    int quantizationBits,
    IOFunction<FlatVectorsReader, RandomVectorScorer> scorerOf)
    implements SearchableGraph {

  @Override
  public Layer layer() {
    return entry.layer(data);
  }

  @Override
  public Window window(Relation relation, Interval window) throws IOException {
    return entry.window(data, relation, window);
  }

  @Override
  public KnnVectorValues vectors() throws IOException {
    return FlatVectors.values(flat.exact(), info);
  }

  @Override
  public NodeScorer walkScorer() throws IOException {
    return VectorPrefetch.before(scorerOf.apply(flat.stored()));
  }

  @Override
  public NodeScorer exactScorer() throws IOException {
    return VectorPrefetch.before(scorerOf.apply(flat.exact()));
  }
}
