package io.luceneug.migrate.copy;

import io.luceneug.interval.Interval;
import io.luceneug.schema.GivenIntervals;
import io.luceneug.schema.IntervalSchema;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;

/** A stock segment with the companion and marker that {@code IntervalVectorFields} would add. */
final class AdoptedSegment extends SegmentView {
  private final String companion;
  private final String marker;
  private final SegmentIntervals intervals;

  AdoptedSegment(LeafReader segment, String field, Interval.Kind kind, SegmentIntervals intervals) {
    super(segment, Set.of(), schema(field, kind));
    this.companion = IntervalSchema.companionOf(field);
    this.marker = IntervalSchema.markerOf(field);
    this.intervals = intervals;
  }

  private static Map<String, IndexableFieldType> schema(String field, Interval.Kind kind) {
    Interval anyOfKind = kind == Interval.Kind.LONG ? Interval.at(0) : Interval.ofDoubles(0, 0);
    Map<String, IndexableFieldType> types = new TreeMap<>();
    IntervalSchema.fields(field, GivenIntervals.of(anyOfKind))
        .forEach(added -> types.put(added.name(), added.fieldType()));
    return types;
  }

  @Override
  public ByteVectorValues getByteVectorValues(String field) throws IOException {
    return field.equals(companion) ? intervals : super.getByteVectorValues(field);
  }

  @Override
  public BinaryDocValues getBinaryDocValues(String field) throws IOException {
    return field.equals(companion) ? intervals.asDocValues() : super.getBinaryDocValues(field);
  }

  @Override
  public NumericDocValues getNumericDocValues(String field) throws IOException {
    return field.equals(marker) ? DocValues.emptyNumeric() : super.getNumericDocValues(field);
  }

  @Override
  public SortedNumericDocValues getSortedNumericDocValues(String field) throws IOException {
    return field.equals(marker)
        ? DocValues.emptySortedNumeric()
        : super.getSortedNumericDocValues(field);
  }
}
