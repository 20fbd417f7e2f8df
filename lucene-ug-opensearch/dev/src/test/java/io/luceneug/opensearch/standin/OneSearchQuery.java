package io.luceneug.opensearch.standin;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;

/** As the filter of a nested search, matches everything, and fails if the search is repeated. */
final class OneSearchQuery extends Query {
  private static final Map<String, Integer> USES = new ConcurrentHashMap<>();

  /** A nested field's filter is tried on the child and on its parent. */
  private static final int USES_IN_ONE_SEARCH = 2;

  private final String name;

  OneSearchQuery(String name) {
    this.name = name;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    if (USES.merge(name, 1, Integer::sum) > USES_IN_ONE_SEARCH) {
      throw new IllegalArgumentException(name + " was searched again");
    }
    return MatchAllDocsQuery.INSTANCE.createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return name;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof OneSearchQuery that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
