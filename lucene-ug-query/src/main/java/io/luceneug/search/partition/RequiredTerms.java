package io.luceneug.search.partition;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.jspecify.annotations.Nullable;

/** Recognises the queries that match the documents with any of some terms, and no others. */
public final class RequiredTerms {
  private final String field;
  private final IndexSearcher searcher;
  private final List<BytesRef> terms = new ArrayList<>();

  private RequiredTerms(String field, IndexSearcher searcher) {
    this.field = field;
    this.searcher = searcher;
  }

  /**
   * Returns a rewritten query's terms in a field, which may repeat, or null if it is no such query.
   */
  public static @Nullable List<BytesRef> of(Query query, String field, IndexSearcher searcher)
      throws IOException {
    RequiredTerms found = new RequiredTerms(field, searcher);
    return found.add(query) ? found.terms : null;
  }

  /** A subclass could match anything, so only Lucene's own classes count. */
  private boolean add(Query query) throws IOException {
    return switch (query) {
      case TermQuery term ->
          term.getClass() == TermQuery.class
              && term.getTerm().field().equals(field)
              && terms.add(term.getTerm().bytes());
      case ConstantScoreQuery constant -> add(constant.getQuery());
      case BoostQuery boosted -> add(boosted.getQuery());
      case IndexOrDocValuesQuery either -> add(either.getIndexQuery());
      case BooleanQuery bool -> addAlternatives(bool);
      default -> addSet(query);
    };
  }

  private boolean addAlternatives(BooleanQuery bool) throws IOException {
    for (BooleanClause clause : bool) {
      if (clause.occur() != BooleanClause.Occur.SHOULD || !add(clause.query())) {
        return false;
      }
    }
    return bool.getMinimumNumberShouldMatch() <= 1;
  }

  /** A set rewrites to a wrapper that is not public, and shows itself only to a visitor. */
  private boolean addSet(Query query) throws IOException {
    List<Query> leaves = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String name) {
            return name.equals(field);
          }

          @Override
          public void consumeTerms(Query leaf, Term... unused) {
            leaves.add(leaf);
          }

          @Override
          public void consumeTermsMatching(
              Query leaf, String name, Supplier<ByteRunAutomaton> unused) {
            leaves.add(leaf);
          }
        });
    if (leaves.size() != 1
        || !(leaves.getFirst() instanceof TermInSetQuery set)
        || set.getClass() != TermInSetQuery.class
        || !set.getField().equals(field)
        || !readsPostings(set.getRewriteMethod())
        || !set.rewrite(searcher).equals(query)) {
      return false;
    }
    BytesRefIterator members = set.getBytesRefIterator();
    for (BytesRef term = members.next(); term != null; term = members.next()) {
      terms.add(BytesRef.deepCopyOf(term));
    }
    return true;
  }

  private static boolean readsPostings(MultiTermQuery.RewriteMethod method) {
    return method.equals(MultiTermQuery.CONSTANT_SCORE_BLENDED_REWRITE)
        || method.equals(MultiTermQuery.CONSTANT_SCORE_REWRITE);
  }
}
