package io.luceneug.opensearch.query;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.search.Queries;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ObjectMapper;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryShardContext;

/**
 * Makes a query's {@code filter} match the Lucene documents that hold the vectors. Those of a
 * nested field are hidden children, which lack their parents' fields, so there each condition is
 * met either by the child or by a document that encloses it.
 */
final class KnnFilter {
  private final QueryShardContext context;
  private final MappingLookup mappings;

  /** The nested object that holds the vectors. */
  private final @Nullable String ownScope;

  /** For each level above the vectors, the query that matches its documents. */
  private final List<Query> levels = new ArrayList<>();

  private KnnFilter(String field, QueryShardContext context) {
    this.context = context;
    mappings = context.getMapperService().documentMapper().mappers();
    ownScope = mappings.getNestedScope(field);
    String scope = ownScope;
    while (scope != null) {
      scope = mappings.getNestedScope(scope);
      levels.add(
          scope == null
              ? Queries.newNonNestedFilter()
              : context.getObjectMapper(scope).nestedTypeFilter());
    }
  }

  static Query toQuery(QueryBuilder filter, String field, QueryShardContext context)
      throws IOException {
    // Wrapped, because OpenSearch's searcher takes a bare range or match_all query for the
    // request's own, and lets it stop once it has matched a page of hits.
    return new ConstantScoreQuery(
        context.getParentFilter() == null
            ? filter.toQuery(context)
            : new KnnFilter(field, context).inherit(atRoot(filter, context)));
  }

  /** Leaves the enclosing {@code nested} queries, so that one in the filter joins to the root. */
  private static Query atRoot(QueryBuilder filter, QueryShardContext context) throws IOException {
    BitSetProducer parents = context.getParentFilter();
    Deque<ObjectMapper> left = new ArrayDeque<>();
    while (context.nestedScope().getObjectMapper() != null) {
      left.push(context.nestedScope().previousLevel());
    }
    context.setParentFilter(null);
    try {
      return filter.toQuery(context);
    } finally {
      context.setParentFilter(parents);
      left.forEach(context.nestedScope()::nextLevel);
    }
  }

  /** Works clause by clause: a child would pass any negation of its parent's fields as a whole. */
  private Query inherit(Query query) {
    return switch (query) {
      case BoostQuery boosted -> inherit(boosted.getQuery());
      case ConstantScoreQuery constant -> inherit(constant.getQuery());
      case BooleanQuery bool -> {
        var copy = new BooleanQuery.Builder();
        for (BooleanClause clause : bool) {
          copy.add(inherit(clause.query()), clause.occur());
        }
        yield copy.setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch()).build();
      }
      default -> asksForOwnTerms(query) ? query : atAnyLevel(query);
    };
  }

  /**
   * No enclosing document has the child's own fields. A {@code term} or {@code terms} on one is
   * left bare, so that the library sees that it is required, and can go straight to its partitions.
   */
  private boolean asksForOwnTerms(Query query) {
    return switch (query) {
      case TermQuery term -> isOwn(term.getTerm().field());
      case TermInSetQuery terms -> isOwn(terms.getField());
      case IndexOrDocValuesQuery either -> asksForOwnTerms(either.getIndexQuery());
      default -> false;
    };
  }

  private boolean isOwn(String field) {
    return Objects.equals(ownScope, mappings.getNestedScope(field));
  }

  private Query atAnyLevel(Query condition) {
    var any = new BooleanQuery.Builder().add(condition, Occur.SHOULD);
    for (Query level : levels) {
      any.add(
          new ToChildBlockJoinQuery(
              Queries.filtered(condition, level), context.bitsetFilter(level)),
          Occur.SHOULD);
    }
    return any.build();
  }
}
