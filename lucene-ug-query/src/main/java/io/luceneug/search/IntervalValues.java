package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.filter.IndexCondition;
import io.luceneug.search.values.Endpoint;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LongValuesSource;

/**
 * Reads documents' intervals back, to show them or to sort by them. It sees what queries see: the
 * latest revision, with or without a vector, whichever codec wrote the segment.
 *
 * <pre>{@code
 * List<Interval> valid = IntervalValues.of(reader, "fact").get(hit.doc);
 * Sort latestFirst = new Sort(IntervalValues.starts("fact").getSortField(true));
 * }</pre>
 *
 * <p>Any number of threads may share an instance, for as long as its reader is open.
 */
public final class IntervalValues {
  private final IndexReader reader;
  private final String name;

  private IntervalValues(IndexReader reader, String name) {
    this.reader = reader;
    this.name = name;
  }

  /**
   * Returns the intervals that a reader's documents have under a name.
   *
   * @param name as given to {@code IntervalVectorFields.of} or {@code IntervalFields.of}
   * @throws IllegalArgumentException if an argument is null, or the name is that of a field of some
   *     other type
   */
  public static IntervalValues of(IndexReader reader, String name) {
    IntervalSchema.checkName(name);
    if (reader == null) {
      throw new IllegalArgumentException("the reader is null");
    }
    IndexCondition.checkField(new IndexSearcher(reader), name);
    return new IntervalValues(reader, name);
  }

  /**
   * Returns a document's intervals, equal to those that it was last given. The list is empty if it
   * has none. Documents may be asked for in any order.
   *
   * @param doc its number in the reader, as in {@code ScoreDoc.doc}
   * @throws IllegalArgumentException if the reader has no such document
   */
  public List<Interval> get(int doc) throws IOException {
    if (doc < 0 || doc >= reader.maxDoc()) {
      throw new IllegalArgumentException(
          "there is no document " + doc + " in a reader of " + reader.maxDoc());
    }
    List<LeafReaderContext> leaves = reader.leaves();
    LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    return StoredIntervals.given(leaf.reader(), name, doc - leaf.docBase);
  }

  /**
   * Returns each document's earliest start, in ticks of the field's unit. An open start is {@link
   * Long#MIN_VALUE}, and a document without an interval has no value. A revision in a finer unit is
   * rounded outwards. Doubles are {@linkplain Interval#encodedStart encoded}, and keep their order.
   */
  public static LongValuesSource starts(String name) {
    return Endpoint.START.asLongs(name);
  }

  /**
   * Returns each document's latest end, as {@link #starts} does its start. That is the last value
   * that an interval includes, or {@link Long#MAX_VALUE} if it is open.
   */
  public static LongValuesSource ends(String name) {
    return Endpoint.END.asLongs(name);
  }

  /** Returns the {@link #starts} as the numbers that they stand for. An open one is an infinity. */
  public static DoubleValuesSource startsAsDoubles(String name) {
    return Endpoint.START.asDoubles(name);
  }

  /** Returns the {@link #ends} as the numbers that they stand for. An open one is an infinity. */
  public static DoubleValuesSource endsAsDoubles(String name) {
    return Endpoint.END.asDoubles(name);
  }
}
