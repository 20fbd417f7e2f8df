package io.luceneug.segment;

import io.luceneug.graph.Budget;
import io.luceneug.graph.NodeFilter;
import io.luceneug.hits.Hits;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.Matches;
import io.luceneug.match.Accepted;
import io.luceneug.match.Candidates;
import io.luceneug.match.Documents;
import io.luceneug.match.Layout;
import io.luceneug.match.Ranking;
import io.luceneug.match.SearchableGraph;
import io.luceneug.match.Source;
import io.luceneug.match.Work;
import io.luceneug.nearest.NearestSearch;
import io.luceneug.plan.Planner;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.hnsw.RandomVectorScorer;

/** A kNN search with no window, as Lucene's own queries and {@code CheckIndex} ask for. */
final class PlainSearch implements Budget {

  private final SearchableGraph graph;
  private final Documents documents;
  private final KnnCollector collector;

  PlainSearch(SearchableGraph graph, KnnCollector collector) {
    this.graph = graph;
    this.collector = collector;
    documents = graph.documents();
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
    Layout layout = graph.openLayout();
    Candidates candidates =
        new Candidates(layout, new Matches(layout.keys(), KeyBox.ALL), accepted(acceptDocs));
    Ranking ranking = documents::docOf;
    List<Source> sources =
        List.of(new Source(candidates, graph.scorers(), ranking, this, new Work(0)));
    IntOpenHashSet collected = new IntOpenHashSet();
    Hits.widening(
        Math.min(collector.k(), documents.size()),
        k -> NearestSearch.run(sources, Planner.forStockQuery(k)).drain(),
        hits -> {
          for (int place = 0; place < hits.size(); place++) {
            if (collected.add(hits.docs()[place])) {
              collector.collect(hits.docs()[place], hits.product(place));
            }
          }
          return hits.size() == 0
              || hits.size() == documents.size()
              || collector.earlyTerminated()
              || collector.minCompetitiveSimilarity() >= hits.product(hits.size() - 1);
        });
  }

  private Accepted accepted(AcceptDocs acceptDocs) throws IOException {
    NodeFilter filter = documents.filterOf(acceptDocs.bits());
    return new Accepted(
        filter,
        Math.min(documents.size(), acceptDocs.cost()),
        filter == null ? null : visitor -> documents.forEachNodeOf(acceptDocs.iterator(), visitor));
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
