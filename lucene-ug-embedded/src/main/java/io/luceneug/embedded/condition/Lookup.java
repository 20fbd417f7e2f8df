package io.luceneug.embedded.condition;

import io.luceneug.embedded.entry.Cesu8;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Times;
import io.luceneug.embedded.schema.Kind;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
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

  /** Returns a lookup that finds what either does. */
  default Lookup or(Lookup other) {
    return (searcher, leaf, found) -> {
      find(searcher, leaf, found);
      other.find(searcher, leaf, found);
    };
  }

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
    return range(Schema.field(key, Kind.NUMBER), Decimals::bytes, bound, rank, limit);
  }

  private static Query range(
      String field,
      Function<BigInteger, byte[]> encoding,
      Operator bound,
      BigInteger rank,
      BigInteger limit) {
    BigInteger step = bound.isLowerBound() ? BigInteger.ONE : BigInteger.ONE.negate();
    byte[] near = encoding.apply(bound.admits(0) ? rank : rank.add(step));
    byte[] far = encoding.apply(limit);
    return bound.isLowerBound()
        ? BinaryPoint.newRangeQuery(field, near, far)
        : BinaryPoint.newRangeQuery(field, far, near);
  }

  /** Finds the times, in any form, that are among these, or that a bound with one admits. */
  static Lookup times(String key, Operator operator, List<Instant> times) {
    String field = Schema.field(key, Kind.TIME);
    if (!operator.isBound()) {
      byte[][] points = times.stream().map(Times::rank).map(Times::bytes).toArray(byte[][]::new);
      return times.isEmpty() ? NOTHING : points(BinaryPoint.newSetQuery(field, points));
    }
    BigInteger limit = Times.rank(operator.isLowerBound() ? Instant.MAX : Instant.MIN);
    return points(range(field, Times::bytes, operator, Times.rank(times.getFirst()), limit));
  }

  static Lookup points(Query query) {
    return (searcher, leaf, found) -> {
      Scorer scorer = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1).scorer(leaf);
      if (scorer != null) {
        found.or(scorer.iterator());
      }
    };
  }

  /** Finds the spelled strings of one kind that a bound admits, or that contain the value. */
  static Lookup strings(String key, Kind kind, Operator operator, String value) {
    var bound = new BytesRef(Cesu8.encode(value));
    return (searcher, leaf, found) -> {
      TermsEnum terms = Terms.getTerms(leaf.reader(), Schema.field(key, kind)).iterator();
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
