package io.luceneug.codec;

import io.luceneug.graph.Budget;
import io.luceneug.graph.EntryPoints;
import io.luceneug.graph.HitSink;
import io.luceneug.graph.Layer;
import io.luceneug.graph.Matches;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.Scan;
import io.luceneug.graph.Walk;
import io.luceneug.graph.Window;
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
  private final RandomVectorScorer vectors;
  private final NodeScorer scorer;
  private final KnnCollector collector;
  private final AcceptDocs acceptDocs;
  private final @Nullable Bits acceptedOrds;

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
    walk.run(this, Walk.fanOut(collector.k()));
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
    return EntryPoints.find(new Matches(layer, Window.ALL), scorer, this);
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
    return collector.minCompetitiveSimilarity();
  }

  @Override
  public boolean offer(int ord, float score) {
    if (accepts(ord)) {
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
