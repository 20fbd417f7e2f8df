package io.luceneug.segment;

import io.luceneug.graph.Budget;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.Matches;
import io.luceneug.nearest.NearestSearch;
import io.luceneug.nearest.StopRule;
import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Hits;
import io.luceneug.nearest.source.Accepted;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Layout;
import io.luceneug.nearest.source.Ranking;
import io.luceneug.nearest.source.Source;
import io.luceneug.nearest.source.Work;
import io.luceneug.schema.SearchableGraph;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.hnsw.RandomVectorScorer;

/** A kNN search with no window, as Lucene's own queries and {@code CheckIndex} ask for. */
final class PlainSearch implements Budget {

  /**
   * Lucene's callers buy recall with {@code k}, so the beam is only half as wide again, and this.
   */
  private static final int EXTRA_BEAM = 4;

  private final SearchableGraph graph;
  private final KnnVectorValues vectors;
  private final KnnCollector collector;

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

  /** A collector of parents, or of all scores above a threshold, may want many more than its k. */
  void run(AcceptDocs acceptDocs) throws IOException {
    Layout layout = graph.layout();
    Candidates candidates =
        new Candidates(layout, new Matches(layout.keys(), KeyBox.ALL), accepted(acceptDocs));
    Ranking ranking = node -> vectors.ordToDoc(graph.ordOf(node));
    List<Source> sources =
        List.of(new Source(candidates, graph.scorers(), ranking, this, new Work()));
    IntOpenHashSet collected = new IntOpenHashSet();
    Hits.widening(
        Math.min(collector.k(), vectors.size()),
        k -> {
          Goal goal = Goal.nearest(k);
          int width = (int) Math.min(Integer.MAX_VALUE, 3L * k / 2 + EXTRA_BEAM);
          return NearestSearch.run(sources, goal, StopRule.of(goal, width, 0)).drain();
        },
        hits -> {
          for (int place = 0; place < hits.size(); place++) {
            if (collected.add(hits.docs()[place])) {
              collector.collect(hits.docs()[place], hits.score(place));
            }
          }
          return hits.size() == 0
              || hits.size() == vectors.size()
              || collector.earlyTerminated()
              || collector.minCompetitiveSimilarity() >= hits.score(hits.size() - 1);
        });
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

  @Override
  public int grant(int wanted) {
    int granted =
        isSpent() ? 0 : (int) Math.min(wanted, collector.visitLimit() - collector.visitedCount());
    if (granted > 0) {
      collector.incVisitedCount(granted);
    }
    return granted;
  }

  @Override
  public boolean isSpent() {
    return collector.earlyTerminated();
  }
}
