package io.luceneug.search.filter;

import io.luceneug.search.request.IntervalCondition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * The filter of a kNN query. The interval conditions that it requires are set apart, because a
 * search can test them on its few candidates and need not list their matches.
 *
 * @param rest the remainder; null if that admits everything
 */
public record SearchFilter(List<IndexCondition> conditions, @Nullable Weight rest) {
  private static final SearchFilter NONE = new SearchFilter(List.of(), null);

  /** Prepares a filter. The function gives the condition that a query stands for, if any. */
  public static SearchFilter of(
      @Nullable Query filter,
      IndexSearcher searcher,
      Function<Query, @Nullable IntervalCondition> conditionOf)
      throws IOException {
    if (filter == null) {
      return NONE;
    }
    List<IntervalCondition> required = new ArrayList<>();
    Query rest = without(searcher.rewrite(filter), conditionOf, required);
    return new SearchFilter(
        required.stream()
            .map(condition -> new IndexCondition(condition, searcher).checkField())
            .toList(),
        rest == null
            ? null
            : searcher.createWeight(
                required.isEmpty() ? rest : searcher.rewrite(rest),
                ScoreMode.COMPLETE_NO_SCORES,
                1));
  }

  public boolean admits(LeafReaderContext leaf, int doc) throws IOException {
    for (IndexCondition condition : conditions) {
      if (condition.in(leaf).mismatch(doc) != null) {
        return false;
      }
    }
    return rest == null || rest.explain(leaf, doc).isMatch();
  }

  /** Returns iterators that a document must be in all of. */
  public List<DocIdSetIterator> iterators(LeafReaderContext leaf) throws IOException {
    List<DocIdSetIterator> iterators = new ArrayList<>();
    for (IndexCondition condition : conditions) {
      iterators.add(TwoPhaseIterator.asDocIdSetIterator(condition.in(leaf).tested()));
    }
    if (rest != null) {
      Scorer scorer = rest.scorer(leaf);
      iterators.add(scorer == null ? DocIdSetIterator.empty() : scorer.iterator());
    }
    return iterators;
  }

  /** Moves the conditions that a query requires to a list, and returns what is left of it. */
  private static @Nullable Query without(
      Query query,
      Function<Query, @Nullable IntervalCondition> conditionOf,
      List<IntervalCondition> required) {
    IntervalCondition condition = conditionOf.apply(query);
    if (condition != null) {
      required.add(condition);
      return null;
    }
    int before = required.size();
    Query rest =
        switch (query) {
          case BoostQuery boosted -> without(boosted.getQuery(), conditionOf, required);
          case ConstantScoreQuery constant -> without(constant.getQuery(), conditionOf, required);
          case BooleanQuery bool -> clausesWithout(bool, conditionOf, required);
          default -> query;
        };
    return required.size() == before ? query : rest;
  }

  private static @Nullable Query clausesWithout(
      BooleanQuery bool,
      Function<Query, @Nullable IntervalCondition> conditionOf,
      List<IntervalCondition> required) {
    BooleanQuery.Builder rest =
        new BooleanQuery.Builder().setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch());
    boolean selects = bool.getMinimumNumberShouldMatch() > 0;
    boolean excludes = false;
    for (BooleanClause clause : bool) {
      Query kept =
          clause.isRequired() ? without(clause.query(), conditionOf, required) : clause.query();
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
