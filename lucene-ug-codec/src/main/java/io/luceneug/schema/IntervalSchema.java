package io.luceneug.schema;

import io.luceneug.interval.Interval;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/**
 * The Lucene fields that carry the intervals of a vector field {@code f}. Their names and contents
 * are part of the index format.
 *
 * <ul>
 *   <li>The <em>companion</em>, {@code f#interval}, holds each interval twice in 16 bytes: as
 *       binary doc values, which any codec can read, and as a byte vector, which is the only thing
 *       that a vectors writer is given at flush. Lucene refuses to update doc values that share a
 *       name with a vector, so they cannot drift from the graph.
 *   <li>The <em>marker</em> holds no data. Its doc values type differs for longs and doubles, so
 *       Lucene's own schema check refuses a mix anywhere in an index. That check's message has only
 *       the field's name to offer, so the name states the rule.
 * </ul>
 */
public final class IntervalSchema {
  /** The length of an encoded interval, in the layout of {@code LongRangeDocValuesField}. */
  public static final int BYTES = 2 * Long.BYTES;

  /** Earlier releases read the kind from this attribute of the marker. */
  private static final String KIND_ATTRIBUTE = "luceneug.kind";

  private static final String COMPANION_SUFFIX = "#interval";
  private static final String MARKER_SUFFIX = "#intervals must be all longs or all doubles";

  private static final FieldType COMPANION = companionType();
  private static final FieldType LONG_MARKER =
      markerType(Interval.Kind.LONG, DocValuesType.NUMERIC);
  private static final FieldType DOUBLE_MARKER =
      markerType(Interval.Kind.DOUBLE, DocValuesType.SORTED_NUMERIC);

  private IntervalSchema() {}

  public static String companionOf(String field) {
    return field + COMPANION_SUFFIX;
  }

  public static String markerOf(String field) {
    return field + MARKER_SUFFIX;
  }

  /** Returns the vector field that a companion belongs to, and any other name unchanged. */
  public static String vectorFieldOf(String field) {
    return field.endsWith(COMPANION_SUFFIX)
        ? field.substring(0, field.length() - COMPANION_SUFFIX.length())
        : field;
  }

  public static boolean isCompanion(FieldInfo info) {
    return info.name.endsWith(COMPANION_SUFFIX)
        && info.getVectorDimension() == BYTES
        && info.getVectorEncoding() == VectorEncoding.BYTE
        && info.getDocValuesType() == DocValuesType.BINARY;
  }

  /** Returns whether a segment was given intervals for the vector field. */
  public static boolean hasIntervals(FieldInfos infos, String field) {
    FieldInfo companion = infos.fieldInfo(companionOf(field));
    return companion != null && isCompanion(companion);
  }

  /** Returns the kind of a segment's intervals; {@code ANY} if none of them has one. */
  public static Interval.Kind kindOf(FieldInfos infos, String field) {
    FieldInfo marker = infos.fieldInfo(markerOf(field));
    if (marker == null) {
      return Interval.Kind.ANY;
    }
    // Not every reader keeps attributes; MemoryIndex does not.
    return marker.getDocValuesType() == DOUBLE_MARKER.docValuesType()
        ? Interval.Kind.DOUBLE
        : Interval.Kind.LONG;
  }

  /**
   * Returns the marker, if the interval has a kind, and the companion. Lucene keeps the schema of
   * the fields before the one that it refuses, so the one that it may refuse comes first.
   */
  public static List<Field> fields(String field, Interval interval) {
    Field companion = new CompanionField(companionOf(field), encode(interval));
    return switch (interval.kind()) {
      case LONG -> List.of(new MarkerField(markerOf(field), LONG_MARKER), companion);
      case DOUBLE -> List.of(new MarkerField(markerOf(field), DOUBLE_MARKER), companion);
      case ANY -> List.of(companion);
    };
  }

  public static byte[] encode(Interval interval) {
    byte[] bytes = new byte[BYTES];
    NumericUtils.longToSortableBytes(interval.encodedStart(), bytes, 0);
    NumericUtils.longToSortableBytes(interval.encodedEnd(), bytes, Long.BYTES);
    return bytes;
  }

  /** Returns the encoded endpoints as an interval of longs, whatever the field's kind. */
  public static Interval decode(byte[] bytes, int offset) {
    return Interval.of(
        NumericUtils.sortableBytesToLong(bytes, offset),
        NumericUtils.sortableBytesToLong(bytes, offset + Long.BYTES));
  }

  private static FieldType companionType() {
    FieldType type = new FieldType();
    type.setVectorAttributes(BYTES, VectorEncoding.BYTE, VectorSimilarityFunction.EUCLIDEAN);
    type.setDocValuesType(DocValuesType.BINARY);
    type.freeze();
    return type;
  }

  private static FieldType markerType(Interval.Kind kind, DocValuesType docValuesType) {
    FieldType type = new FieldType();
    type.setDocValuesType(docValuesType);
    type.putAttribute(KIND_ATTRIBUTE, kind.name());
    type.freeze();
    return type;
  }

  private static final class CompanionField extends KnnByteVectorField {
    CompanionField(String name, byte[] interval) {
      super(name, interval, COMPANION);
    }

    @Override
    public BytesRef binaryValue() {
      return new BytesRef(vectorValue());
    }
  }

  private static final class MarkerField extends Field {
    MarkerField(String name, FieldType type) {
      super(name, type);
      fieldsData = 0L;
    }
  }
}
