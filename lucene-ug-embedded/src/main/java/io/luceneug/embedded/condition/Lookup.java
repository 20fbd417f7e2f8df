package io.luceneug.embedded.condition;

import io.luceneug.embedded.entry.Cesu8;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.schema.Kind;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** Finds documents in a segment's terms or points, without reading their entries. */
public interface Lookup {
  Lookup NOTHING = (searcher, leaf, found) -> {};

  /** Sets the bits of the documents that it finds, deleted or not. */
  void find(IndexSearcher searcher, LeafReaderContext leaf, FixedBitSet found) throws IOException;

  static Lookup terms(List<Term> terms) {
    return (searcher, leaf, found) -> {
      for (Term term : terms) {
        PostingsEnum docs = leaf.reader().postings(term, PostingsEnum.NONE);
        if (docs != null) {
          found.or(docs);
        }
      }
    };
  }

  static Lookup numbers(String key, List<BigInteger> ranks) {
    byte[][] points = ranks.stream().map(Decimals::bytes).toArray(byte[][]::new);
    return points(BinaryPoint.newSetQuery(Schema.field(key, Kind.NUMBER), points));
  }

  /** Returns a query for the numbers that a bound admits, up to a far limit, which is included. */
  static Query range(String key, Operator bound, BigInteger rank, BigInteger limit) {
    BigInteger step = bound.isLowerBound() ? BigInteger.ONE : BigInteger.ONE.negate();
    byte[] near = Decimals.bytes(bound.admits(0) ? rank : rank.add(step));
    byte[] far = Decimals.bytes(limit);
    String field = Schema.field(key, Kind.NUMBER);
    return bound.isLowerBound()
        ? BinaryPoint.newRangeQuery(field, near, far)
        : BinaryPoint.newRangeQuery(field, far, near);
  }

  static Lookup points(Query query) {
    return (searcher, leaf, found) -> {
      Scorer scorer = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1).scorer(leaf);
      if (scorer != null) {
        found.or(scorer.iterator());
      }
    };
  }

  /** Finds the spelled strings that a bound admits, or that contain the value. */
  static Lookup strings(String key, Operator operator, String value) {
    var bound = new BytesRef(Cesu8.encode(value));
    return (searcher, leaf, found) -> {
      TermsEnum terms = Terms.getTerms(leaf.reader(), Schema.field(key, Kind.STRING)).iterator();
      BytesRef first = operator.isLowerBound() ? bound : new BytesRef();
      if (terms.seekCeil(first) == TermsEnum.SeekStatus.END) {
        return;
      }
      PostingsEnum docs = null;
      for (BytesRef term = terms.term(); term != null; term = terms.next()) {
        if (operator.isBound()
            ? operator.admits(term.compareTo(bound))
            : Cesu8.decode(term).contains(value)) {
          docs = terms.postings(docs, PostingsEnum.NONE);
          found.or(docs);
        } else if (operator.isBound() && !operator.isLowerBound()) {
          return;
        }
      }
    };
  }
}
