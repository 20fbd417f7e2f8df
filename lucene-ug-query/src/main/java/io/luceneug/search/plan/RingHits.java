package io.luceneug.search.plan;

import io.luceneug.graph.search.HitSink;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.decay.Ring;
import io.luceneug.search.decay.Weights;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;
import org.jspecify.annotations.Nullable;

/**
 * Turns the nodes that the search of one {@link Ring} scores into a segment's hits. Its floors are
 * similarities.
 */
record RingHits(
    Ring ring,
    GraphPart part,
    @Nullable Weights weights,
    SearchableGraph graph,
    KnnVectorValues vectors,
    TopHits top)
    implements HitSink {
  @Override
  public float floor() {
    return ring.similarityAbove(top.floor());
  }

  @Override
  public float settledFloor() {
    return ring.similarityAbove(top.settledFloor());
  }

  @Override
  public boolean offer(int node, float similarity) throws IOException {
    float score = similarity;
    if (weights != null) {
      long key = part.layer().key(node);
      score *= weights.of(part.start(key), part.end(key));
    }
    top.add(docOf(node), score);
    return true;
  }

  /** Takes a match of a ring that has no weight, and so needs no similarity. */
  boolean offerWeightless(int node) throws IOException {
    if (ring.inner() == null || !ring.inner().admits(part.layer().key(node))) {
      top.add(docOf(node), 0);
    }
    return true;
  }

  private int docOf(int node) throws IOException {
    return vectors.ordToDoc(graph.ordOf(node));
  }
}
