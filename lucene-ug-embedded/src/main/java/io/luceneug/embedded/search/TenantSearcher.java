package io.luceneug.embedded.search;

import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.index.Snapshot;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.util.SmallFloat;
import org.jspecify.annotations.Nullable;

/**
 * Gives BM25 the statistics of one tenant's texts. With those of the whole index, what other
 * tenants write would change this one's ranking, and could be guessed from it. It serves one
 * search.
 */
final class TenantSearcher extends IndexSearcher {
  private final Scan tenant;
  private final Map<Term, Integer> frequencies = new HashMap<>();
  private @Nullable CollectionStatistics statistics;

  TenantSearcher(Scope scope, Snapshot snapshot) {
    super(snapshot.searcher().getIndexReader());
    setQueryCache(null);
    tenant = new Scan(scope.withoutConditions(), snapshot);
  }

  /** Counts the tenant's texts that have a word. */
  int docFreq(Term word) throws IOException {
    Integer count = frequencies.get(word);
    if (count == null) {
      count = tenant.snapshot().searcher().count(tenant.among(new TermQuery(word)));
      frequencies.put(word, count);
    }
    return count;
  }

  /** Lucene asks only about the words of the query, which the tenant must have. */
  @Override
  public TermStatistics termStatistics(Term word, int docFreq, long totalTermFreq)
      throws IOException {
    return new TermStatistics(word.bytes(), docFreq(word), docFreq(word));
  }

  /** Lucene asks only about the field of the words, once for each. */
  @Override
  public CollectionStatistics collectionStatistics(String field) throws IOException {
    if (statistics == null) {
      statistics = measure(field);
    }
    return statistics;
  }

  private CollectionStatistics measure(String field) throws IOException {
    var sums =
        new Object() {
          long texts;
          long words;
        };
    tenant
        .snapshot()
        .forEachDocument(
            tenant.all(),
            leaf -> {
              NumericDocValues lengths = leaf.reader().getNormValues(field);
              return doc -> {
                if (lengths != null && lengths.advanceExact(doc) && lengths.longValue() != 0) {
                  sums.texts++;
                  sums.words += SmallFloat.byte4ToInt((byte) lengths.longValue());
                }
              };
            });
    return new CollectionStatistics(field, sums.texts, sums.texts, sums.words, sums.words);
  }
}
