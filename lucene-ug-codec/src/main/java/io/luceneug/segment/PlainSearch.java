package io.luceneug.segment;

import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.search.Beam;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.EntryPoints;
import io.luceneug.graph.search.HitSink;
import io.luceneug.graph.search.Scan;
import io.luceneug.graph.search.Walk;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Window;
import io.luceneug.store.VectorPrefetch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.function.IntPredicate;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.search.knn.KnnSearchStrategy;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.jspecify.annotations.Nullable;

/** A kNN search with no window, as Lucene's own queries and {@code CheckIndex} ask for. */
final class PlainSearch implements HitSink, Budget {
  /**
   * A walk follows fewer edges from each node than HNSW does. With a beam this much wider than
   * {@code k} it scores about as many vectors, so that a query keeps its recall under this codec.
   */
  private static final double BEAM_PER_HIT = 1.5;

  private static final int EXTRA_BEAM = 4;

  /** Beyond this, {@code k} alone is wide enough, and a second queue would only cost time. */
  private static final int MAX_WIDENED_K = 1000;

  private final RandomVectorScorer vectors;
  private final NodeScorer scorer;
  private final KnnCollector collector;
  private final AcceptDocs acceptDocs;
  private final @Nullable Bits acceptedOrds;

  /**
   * The best scores so far during a walk, which goes on while it or the collector could improve.
   */
  private @Nullable Beam beam;

  PlainSearch(RandomVectorScorer vectors, KnnCollector collector, AcceptDocs acceptDocs)
      throws IOException {
    this.vectors = vectors;
    this.collector = collector;
    this.acceptDocs = acceptDocs;
    scorer = VectorPrefetch.before(vectors);
    acceptedOrds = vectors.getAcceptOrds(acceptDocs.bits());
  }

  void run(@Nullable Layer layer) throws IOException {
    int size = vectors.maxOrd();
    int accepted = Math.min(size, acceptDocs.cost());
    if (layer == null || layer.maxEdges() == 0 || accepted <= collector.k() * Math.log(size)) {
      scan(ord -> false);
      return;
    }
    Walk walk = new Walk(layer, Window.ALL, scorer, this);
    walk.enter(entryPoints(layer));
    int width = Math.min(collector.k(), size);
    if (width <= MAX_WIDENED_K) {
      width = (int) (BEAM_PER_HIT * width) + EXTRA_BEAM;
      beam = new Beam(width, null);
    }
    walk.run(this, width);
    beam = null;
    if (!walk.stopped() && floor() == Float.NEGATIVE_INFINITY) {
      // The collector has room, and the graph leads to nothing more.
      scan(walk::visited);
    }
  }

  private int[] entryPoints(Layer layer) throws IOException {
    if (collector.getSearchStrategy() instanceof KnnSearchStrategy.Seeded seeded) {
      IntArrayList ords = new IntArrayList();
      while (ords.size() < seeded.numberOfEntryPoints()
          && seeded.entryPoints().nextDoc() < layer.size()) {
        ords.add(seeded.entryPoints().docID());
      }
      if (!ords.isEmpty()) {
        return ords.toIntArray();
      }
    }
    return EntryPoints.find(layer, new Matches(layer, Window.ALL), scorer, this);
  }

  private void scan(IntPredicate alreadyOffered) throws IOException {
    Scan scan = new Scan(scorer, this, this);
    for (int ord = 0; ord < vectors.maxOrd(); ord++) {
      if (accepts(ord) && !alreadyOffered.test(ord) && !scan.add(ord)) {
        return;
      }
    }
    scan.flush();
  }

  private boolean accepts(int ord) {
    return acceptedOrds == null || acceptedOrds.get(ord);
  }

  @Override
  public float floor() {
    float floor = collector.minCompetitiveSimilarity();
    return beam == null ? floor : Math.min(floor, beam.floor());
  }

  @Override
  public boolean offer(int ord, float score) {
    if (beam != null) {
      beam.offer(ord, score);
    }
    if (score > collector.minCompetitiveSimilarity() && accepts(ord)) {
      collector.collect(vectors.ordToDoc(ord), score);
    }
    return true;
  }

  @Override
  public int grant(int wanted) {
    KnnSearchStrategy strategy = collector.getSearchStrategy();
    if (strategy != null) {
      strategy.nextVectorsBlock();
    }
    if (collector.earlyTerminated()) {
      return 0;
    }
    int granted = (int) Math.min(wanted, collector.visitLimit() - collector.visitedCount());
    collector.incVisitedCount(granted);
    return granted;
  }
}
