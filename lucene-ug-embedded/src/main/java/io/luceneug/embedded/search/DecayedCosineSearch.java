package io.luceneug.embedded.search;

import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Selection;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.index.Snapshot.DocumentAction;
import io.luceneug.embedded.match.AgeDecay;
import io.luceneug.embedded.match.DecayedScore;
import io.luceneug.embedded.match.Match;
import io.luceneug.embedded.match.MatchReader;
import io.luceneug.embedded.match.TopMatches;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.VectorUtil;

/**
 * Finds the best nodes by cosine times weight. The graph has no such order, only a {@link Tangent}
 * that bounds it. So it is asked for more hits in each round, until none that is left can enter the
 * ranking.
 *
 * <p>The graph does not collapse the hits, since it would pick the wrong one of a group. Instead, a
 * group is <em>settled</em> once nothing that is left can beat its best match, and later rounds
 * leave it out. So the search ends early even if there are fewer than {@code k} groups.
 */
record DecayedCosineSearch(
    Request request, Scoring scoring, AgeDecay decay, Selection selection, Scan scan) {
  /** By which the hits asked for grow, while a better one may be left. */
  private static final int GROWTH = 3;

  /**
   * A hit of the graph costs several times what a scanned node does, and each round begins anew. So
   * a scan takes the place of a round that would ask for more than one in so many documents.
   */
  private static final int SCAN_RATIO = 32;

  TopMatches run() throws IOException {
    // These cosines are Lucene's, and the framework's may be a little greater.
    double minScore = request.minScore() * (1 - VectorSearch.ROUNDING);
    var top = new TopMatches(request.k(), minScore);
    Set<Long> settled = new HashSet<>();
    Tangent tangent = Tangent.FIRST;
    int mostAsked = scan.snapshot().searcher().getIndexReader().numDocs() / SCAN_RATIO;
    for (long asked = (long) GROWTH * request.k(); asked <= mostAsked; asked *= GROWTH) {
      List<Match> found = search((int) asked, tangent, settled);
      found.forEach(top::offer);
      List<Match> best = top.prune();
      DecayedScore last = top.last();
      double needed = last == null ? DecayedScore.log2(minScore) : last.log();
      double mostLeft = tangent.mostLogScoreAfter(found);
      // While there is room, even a score of 0 may be a hit.
      if (found.size() < asked || mostLeft < needed || (last != null && mostLeft == needed)) {
        return top;
      }
      for (Match match : best) {
        if (match.score().log() >= mostLeft && Groups.isShared(match.group())) {
          settled.add(match.group());
        }
      }
      // The worst of the best is the likeliest to be beaten, so the bound should be close for it.
      tangent = best.isEmpty() ? tangent : new Tangent(best.getLast().score().undecayed());
    }
    scoreAll(top);
    return top;
  }

  private List<Match> search(int k, Tangent tangent, Set<Long> settled) throws IOException {
    IndexSearcher searcher = scan.snapshot().searcher();
    Selection open = selection;
    Groups groups = scoring.groups();
    if (groups != null && !settled.isEmpty()) {
      long[] numbers = settled.stream().mapToLong(group -> group).toArray();
      open = selection.without(NumericDocValuesField.newSlowSetQuery(Groups.FIELD, numbers));
      searcher = groups.searcher(searcher.getIndexReader());
    }
    Query query = open.nearest(request.target(), k).withDecay(decay.atRate(tangent.rate()));
    int[] docs =
        Arrays.stream(searcher.search(query, k).scoreDocs).mapToInt(hit -> hit.doc).toArray();
    List<Match> found = new ArrayList<>();
    scan.snapshot().forEachDocument(docs, leaf -> scorer(leaf, found::add));
    return found;
  }

  private void scoreAll(TopMatches top) throws IOException {
    Query nodes = scan.among(new FieldExistsQuery(Schema.VECTOR));
    scan.snapshot().forEachDocument(nodes, leaf -> scorer(leaf, top::offer));
  }

  private DocumentAction scorer(LeafReaderContext leaf, Consumer<Match> scored) throws IOException {
    var entries = new EntryReader(leaf.reader());
    MatchReader matches = scoring.matches(leaf, scan.snapshot().intervalKeys());
    return doc ->
        scored.accept(
            matches.read(doc, VectorUtil.cosine(entries.readNode(doc), request.target())));
  }
}
