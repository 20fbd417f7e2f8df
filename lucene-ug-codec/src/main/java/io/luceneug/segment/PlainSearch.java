package io.luceneug.segment;

import io.luceneug.graph.Layer;
import io.luceneug.graph.nearest.Accepted;
import io.luceneug.graph.nearest.Candidates;
import io.luceneug.graph.nearest.NearestSearch;
import io.luceneug.graph.nearest.Pass;
import io.luceneug.graph.nearest.Route;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.HitSink;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Window;
import io.luceneug.schema.SearchableGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.search.knn.KnnSearchStrategy;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.hnsw.RandomVectorScorer;

/** A kNN search with no window, as Lucene's own queries and {@code CheckIndex} ask for. */
final class PlainSearch implements HitSink, Budget {
  /**
   * A walk follows fewer edges from each node than HNSW does. With a beam this much wider than
   * {@code k} it scores about as many nodes, so that a query keeps its recall under this codec.
   */
  private static final double BEAM_PER_HIT = 1.5;

  private static final int EXTRA_BEAM = 4;

  private final SearchableGraph graph;
  private final KnnVectorValues vectors;
  private final KnnCollector collector;

  /** While a scan runs, how many more vectors it will report as visited; otherwise -1. */
  private long unreported = -1;

  PlainSearch(SearchableGraph graph, KnnCollector collector) throws IOException {
    this.graph = graph;
    this.collector = collector;
    vectors = graph.vectors();
  }

  /** Scores every accepted vector of a field that has no key tree, as a companion does not. */
  static void scanAll(RandomVectorScorer scorer, KnnCollector collector, AcceptDocs acceptDocs)
      throws IOException {
    Bits accepted = scorer.getAcceptOrds(acceptDocs.bits());
    for (int ord = 0; ord < scorer.maxOrd() && !collector.earlyTerminated(); ord++) {
      if (accepted == null || accepted.get(ord)) {
        collector.incVisitedCount(1);
        collector.collect(scorer.ordToDoc(ord), scorer.score(ord));
      }
    }
  }

  void run(AcceptDocs acceptDocs) throws IOException {
    try (Workspace workspace = Workspace.borrow()) {
      run(acceptDocs, workspace);
    }
  }

  private void run(AcceptDocs acceptDocs, Workspace workspace) throws IOException {
    Layer layer = graph.layer();
    Accepted accepted = accepted(acceptDocs);
    Candidates candidates = new Candidates(layer, new Matches(layer, Window.ALL), accepted);
    NearestSearch search = new NearestSearch(candidates, graph.scorers(), this, this);
    int hits = Math.min(collector.k(), layer.size());
    Pass pass = new Pass(hits, Pass.DEFAULT_CONFIDENCE, workspace);
    // A collector of parents, or of all scores above a threshold, may want many more than k nodes.
    long width = (long) (BEAM_PER_HIT * hits) + EXTRA_BEAM;
    for (; search.cheapest(hits, width) == Route.WALK; width *= 2) {
      boolean whole = search.walk((int) width, pass, seeds(layer));
      if (collector.earlyTerminated() || (whole && !search.isSaturated())) {
        return;
      }
      if (!whole) {
        break;
      }
    }
    // A scan visits each vector once, however many times it estimates and scores it. If the limit
    // does not allow that, the caller is to see it reached.
    boolean allowed = collector.visitLimit() - collector.visitedCount() >= candidates.count();
    unreported = allowed ? candidates.count() : Long.MAX_VALUE;
    search.scan(allowed ? search.cheapestScan(hits) : Route.EXACT_SCAN, pass);
  }

  private Accepted accepted(AcceptDocs acceptDocs) throws IOException {
    Bits ords = vectors.getAcceptOrds(acceptDocs.bits());
    int count = Math.min(vectors.size(), acceptDocs.cost());
    if (ords == null) {
      return new Accepted(null, count, null);
    }
    return new Accepted(
        node -> ords.get(graph.ordOf(node)),
        count,
        visitor -> graph.forEachNodeOf(acceptDocs.iterator(), visitor));
  }

  private int[] seeds(Layer layer) throws IOException {
    IntArrayList nodes = new IntArrayList();
    if (collector.getSearchStrategy() instanceof KnnSearchStrategy.Seeded seeded
        && collector.visitedCount() == 0) {
      while (nodes.size() < seeded.numberOfEntryPoints()
          && seeded.entryPoints().nextDoc() < layer.size()) {
        nodes.add(graph.nodeOf(seeded.entryPoints().docID()));
      }
    }
    return nodes.toIntArray();
  }

  /** A score that ties the collector's last may still win on its lower document. */
  @Override
  public float floor() {
    return Math.nextDown(collector.minCompetitiveSimilarity());
  }

  @Override
  public boolean offer(int node, float score) throws IOException {
    collector.collect(vectors.ordToDoc(graph.ordOf(node)), score);
    return true;
  }

  @Override
  public int grant(int wanted) {
    long room = collector.visitLimit() - collector.visitedCount();
    if (unreported == 0) {
      return room > 0 && collector.earlyTerminated() ? 0 : wanted;
    }
    if (collector.earlyTerminated()) {
      return 0;
    }
    int counted = (int) Math.min(unreported < 0 ? wanted : Math.min(wanted, unreported), room);
    collector.incVisitedCount(counted);
    if (unreported < 0) {
      return counted;
    }
    unreported -= counted;
    return unreported == 0 ? wanted : counted;
  }
}
