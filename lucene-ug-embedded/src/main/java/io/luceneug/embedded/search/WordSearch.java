package io.luceneug.embedded.search;

import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.match.DecayedScore;
import io.luceneug.embedded.match.MatchReader;
import io.luceneug.embedded.match.TopMatches;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Ranks the indexed entries by BM25, for any of a text's words. The text has no syntax. */
record WordSearch(Request request, Scoring scoring, Scan scan) {
  List<Candidate> rank(String text) throws IOException {
    var top = new TopMatches(request.k(), request.minScore());
    Snapshot snapshot = scan.snapshot();
    IndexSearcher searcher =
        scan.scope().tenant() == null
            ? snapshot.searcher()
            : new TenantSearcher(scan.scope(), snapshot);
    Query query = scan.among(anyWordOf(text, searcher));
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.TOP_SCORES, 1);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      BulkScorer scorer = weight.bulkScorer(leaf);
      if (scorer != null) {
        var collector = new Collector(scoring.matches(leaf, snapshot.intervalKeys()), top);
        scorer.score(collector, leaf.reader().getLiveDocs(), 0, DocIdSetIterator.NO_MORE_DOCS);
      }
    }
    var ranking = new Ranking(request.k(), request.minScore(), scoring, snapshot.keys());
    top.decode(snapshot, (entry, match) -> ranking.offer(entry, match.score().undecayed()));
    return ranking.bestFirst();
  }

  /** Of more words than a query may have beside the condition, it keeps the rarest. */
  private static Query anyWordOf(String text, IndexSearcher searcher) throws IOException {
    Map<Term, Integer> frequencies = new LinkedHashMap<>();
    try (TokenStream words = Schema.ANALYZER.tokenStream(Schema.WORDS, text)) {
      CharTermAttribute word = words.addAttribute(CharTermAttribute.class);
      words.reset();
      while (words.incrementToken()) {
        var term = new Term(Schema.WORDS, word.toString());
        frequencies.put(
            term,
            searcher instanceof TenantSearcher own
                ? own.docFreq(term)
                : searcher.getIndexReader().docFreq(term));
      }
      words.end();
    }
    var query = new BooleanQuery.Builder();
    frequencies.entrySet().stream()
        .filter(word -> word.getValue() > 0)
        .sorted(Map.Entry.comparingByValue())
        .limit(IndexSearcher.getMaxClauseCount() - 1L)
        .forEach(word -> query.add(new TermQuery(word.getKey()), Occur.SHOULD));
    return query.build();
  }

  /** A decay only lowers a score, so it skips the documents that are out of reach without one. */
  private static final class Collector implements LeafCollector {
    private final MatchReader matches;
    private final TopMatches top;
    private @Nullable Scorable scorer;

    Collector(MatchReader matches, TopMatches top) {
      this.matches = matches;
      this.top = top;
    }

    @Override
    public void setScorer(Scorable scorer) {
      this.scorer = scorer;
    }

    @Override
    public void collect(int doc) throws IOException {
      Scorable scores = Objects.requireNonNull(scorer);
      if (scores.score() >= needed()) {
        top.offer(matches.read(doc, scores.score()));
        scores.setMinCompetitiveScore(needed());
      }
    }

    private float needed() {
      DecayedScore last = top.last();
      return last == null ? 0 : (float) last.value();
    }
  }
}
