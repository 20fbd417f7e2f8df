package io.luceneug.search.filter;

import io.luceneug.search.partition.RequiredTerms;
import io.luceneug.search.request.IntervalCondition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The filter of a kNN query. The interval conditions that it requires are set apart, because a
 * search can test them on its few candidates and need not list their matches. So are the terms that
 * it requires of a partition field.
 */
public final class SearchFilter {
  private final IndexSearcher searcher;
  private final List<IndexCondition> conditions;
  private final @Nullable Query restQuery;
  private final @Nullable Weight rest;
  private final Map<String, Optional<ByTerms>> byField = new HashMap<>();

  /**
   * The {@link #rest}, as some terms of which a document must have one.
   *
   * @param others what it must match too; null if that admits everything
   */
  record ByTerms(List<BytesRef> terms, @Nullable Weight others) {}

  private SearchFilter(
      IndexSearcher searcher, List<IndexCondition> conditions, @Nullable Query restQuery)
      throws IOException {
    this.searcher = searcher;
    this.conditions = conditions;
    this.restQuery = restQuery;
    rest = weightOf(restQuery, searcher);
  }

  /** Prepares a filter. The function gives the condition that a query stands for, if any. */
  public static SearchFilter of(
      @Nullable Query filter,
      IndexSearcher searcher,
      Function<Query, @Nullable IntervalCondition> conditionOf)
      throws IOException {
    List<IndexCondition> conditions = new ArrayList<>();
    Query rest =
        filter == null
            ? null
            : RequiredClauses.without(
                searcher.rewrite(filter),
                searcher,
                query -> {
                  IntervalCondition condition = conditionOf.apply(query);
                  return condition != null
                      && conditions.add(new IndexCondition(condition, searcher).checkField());
                });
    return new SearchFilter(searcher, conditions, rest);
  }

  List<IndexCondition> conditions() {
    return conditions;
  }

  /** Returns what it requires beside the conditions, or null if that admits everything. */
  @Nullable Weight rest() {
    return rest;
  }

  /** Returns null unless it requires one of some terms of a field. */
  synchronized @Nullable ByTerms byTermsOf(String field) throws IOException {
    Optional<ByTerms> known = byField.get(field);
    if (known == null) {
      List<List<BytesRef>> found = new ArrayList<>(1);
      Query others =
          restQuery == null
              ? null
              : RequiredClauses.without(
                  restQuery,
                  searcher,
                  query -> {
                    List<BytesRef> terms =
                        found.isEmpty() ? RequiredTerms.of(query, field, searcher) : null;
                    return terms != null && found.add(terms);
                  });
      known =
          found.isEmpty()
              ? Optional.empty()
              : Optional.of(new ByTerms(found.getFirst(), weightOf(others, searcher)));
      byField.put(field, known);
    }
    return known.orElse(null);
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

  private static @Nullable Weight weightOf(@Nullable Query query, IndexSearcher searcher)
      throws IOException {
    return query == null ? null : searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
  }
}
