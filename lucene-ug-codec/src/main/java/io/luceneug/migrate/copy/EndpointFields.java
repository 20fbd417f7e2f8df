package io.luceneug.migrate.copy;

import io.luceneug.interval.Interval;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.GivenIntervals;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/** The doc values fields in which a stock index keeps its intervals. */
public record EndpointFields(Interval.Kind kind, String start, @Nullable String end) {
  public EndpointFields {
    Objects.requireNonNull(start, "startField");
  }

  void checkPresentIn(FieldInfos fields) {
    List<String> numeric =
        StreamSupport.stream(fields.spliterator(), false)
            .filter(
                info ->
                    info.getDocValuesType() == DocValuesType.NUMERIC
                        || info.getDocValuesType() == DocValuesType.SORTED_NUMERIC)
            .map(info -> info.name)
            .toList();
    for (String field : end == null ? List.of(start) : List.of(start, end)) {
      if (!numeric.contains(field)) {
        throw VectorChecks.refuse(
            field, "the source has no numeric doc values of this name; it has " + numeric);
      }
    }
  }

  Cursor open(LeafReader segment) throws IOException {
    String name = Reversion.setsBeside(start, end);
    BinaryDocValues sets = name == null ? null : segment.getBinaryDocValues(name);
    return new Cursor(
        kind,
        sets == null ? DocValues.emptyBinary() : sets,
        Endpoint.open(segment, start),
        end == null ? Endpoint.ABSENT : Endpoint.open(segment, end));
  }

  /** Reads a segment's intervals in the order of its documents. */
  record Cursor(Interval.Kind kind, BinaryDocValues sets, Endpoint start, Endpoint end) {
    /**
     * Returns the encoded intervals, or null for a document with neither endpoint.
     *
     * @throws IllegalArgumentException if its endpoints make no interval
     */
    byte @Nullable [] read(int doc) throws IOException {
      if (sets.advanceExact(doc)) {
        BytesRef set = BytesRef.deepCopyOf(sets.binaryValue());
        if (set.length > GivenIntervals.MAX * IntervalSchema.BYTES
            || !IntervalSchema.decode(
                set.bytes, 0, set.length, Scale.PLAIN, new IntervalList(Scale.PLAIN))) {
          throw new IllegalArgumentException(
              "its list of intervals is not one that toStock() wrote");
        }
        return set.bytes;
      }
      Interval interval = readOne(doc);
      return interval == null ? null : IntervalSchema.encode(interval);
    }

    private @Nullable Interval readOne(int doc) throws IOException {
      Long first = start.bits(doc);
      Long last = end.bits(doc);
      if (first == null && last == null) {
        return null;
      }
      return kind == Interval.Kind.LONG
          ? Interval.of(
              first == null ? Long.MIN_VALUE : first, last == null ? Long.MAX_VALUE : last)
          : Interval.ofDoubles(
              first == null ? Double.NEGATIVE_INFINITY : start.toDouble(first),
              last == null ? Double.POSITIVE_INFINITY : end.toDouble(last));
    }
  }

  private record Endpoint(String field, @Nullable SortedNumericDocValues values, boolean sortable) {
    static final Endpoint ABSENT = new Endpoint("", null, false);

    static Endpoint open(LeafReader segment, String field) throws IOException {
      FieldInfo info = segment.getFieldInfos().fieldInfo(field);
      if (info == null || info.getDocValuesType() == DocValuesType.NONE) {
        return ABSENT;
      }
      return new Endpoint(
          field,
          DocValues.getSortedNumeric(segment, field),
          info.getDocValuesType() == DocValuesType.SORTED_NUMERIC);
    }

    @Nullable Long bits(int doc) throws IOException {
      if (values == null || !values.advanceExact(doc)) {
        return null;
      }
      if (values.docValueCount() > 1) {
        throw VectorChecks.refuse(
            field, "it has " + values.docValueCount() + " values, and an endpoint is one");
      }
      return values.nextValue();
    }

    // Lucene's own convention, by which it sorts each type of doc values as doubles.
    double toDouble(long bits) {
      return sortable ? NumericUtils.sortableLongToDouble(bits) : Double.longBitsToDouble(bits);
    }
  }
}
