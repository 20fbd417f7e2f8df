package io.luceneug.search.filter;

import java.io.IOException;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes clauses out of a query that every match must satisfy, for a search to apply in its own way.
 */
final class RequiredClauses {
  private final IOFunction<Query, Boolean> taker;
  private int taken;

  private RequiredClauses(IOFunction<Query, Boolean> taker) {
    this.taker = taker;
  }

  /**
   * Offers a rewritten query's required clauses to a function, which says whether it has taken one.
   * Returns what is left, rewritten, or null if that admits everything.
   */
  static @Nullable Query without(
      Query query, IndexSearcher searcher, IOFunction<Query, Boolean> taker) throws IOException {
    RequiredClauses clauses = new RequiredClauses(taker);
    Query rest = clauses.without(query);
    return rest == null || clauses.taken == 0 ? rest : searcher.rewrite(rest);
  }

  private @Nullable Query without(Query query) throws IOException {
    if (taker.apply(query)) {
      taken++;
      return null;
    }
    int before = taken;
    Query rest =
        switch (query) {
          case BoostQuery boosted -> without(boosted.getQuery());
          case ConstantScoreQuery constant -> without(constant.getQuery());
          case BooleanQuery bool -> clausesWithout(bool);
          default -> query;
        };
    return taken == before ? query : rest;
  }

  private @Nullable Query clausesWithout(BooleanQuery bool) throws IOException {
    BooleanQuery.Builder rest =
        new BooleanQuery.Builder().setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch());
    boolean selects = bool.getMinimumNumberShouldMatch() > 0;
    boolean excludes = false;
    for (BooleanClause clause : bool) {
      Query kept = clause.isRequired() ? without(clause.query()) : clause.query();
      if (kept != null) {
        rest.add(kept, clause.occur());
        selects |= clause.isRequired();
        excludes |= clause.isProhibited();
      }
    }
    if (selects) {
      return rest.build();
    }
    return excludes
        ? rest.add(MatchAllDocsQuery.INSTANCE, BooleanClause.Occur.FILTER).build()
        : null;
  }
}
