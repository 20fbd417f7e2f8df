package io.luceneug.schema;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/**
 * The Lucene fields that carry the intervals of a vector field {@code f}. Their names and contents
 * are part of the index format.
 *
 * <ul>
 *   <li>The {@link Companion}, {@code f#interval}, holds each interval twice in 16 bytes: as binary
 *       doc values, which any codec can read, and as a byte vector, which is the only thing that a
 *       vectors writer is given at flush. Lucene refuses to update doc values that share a name
 *       with a vector, so they cannot drift from the graph.
 *   <li>The <em>marker</em> holds no data. Its doc values type tells the {@link Scale}, so Lucene's
 *       own schema check refuses a mix anywhere in an index. That check's message has only the
 *       field's name to offer, so the name states the rule.
 *   <li>An interval without a vector, and a revision, each have a field too: see {@link
 *       IntervalSource}.
 * </ul>
 */
public final class IntervalSchema {
  /** The length of an encoded interval, in the layout of {@code LongRangeDocValuesField}. */
  public static final int BYTES = 2 * Long.BYTES;

  /** Earlier releases read the kind from this attribute of the marker. */
  private static final String KIND_ATTRIBUTE = "luceneug.kind";

  private static final String MARKER_SUFFIX = "#intervals must be all longs or all doubles";

  private static final String NO_INTERVALS_SUFFIX = "#no intervals";

  private static final FieldType POINT = pointType();
  private static final Map<DocValuesType, Scale> SCALES =
      Map.of(
          DocValuesType.NUMERIC, Scale.PLAIN,
          DocValuesType.SORTED_NUMERIC, Scale.ofField(true, Timeline.MILLIS),
          DocValuesType.BINARY, Scale.ofField(false, Timeline.MICROS),
          DocValuesType.SORTED, Scale.ofField(false, Timeline.NANOS));
  private static final Map<Scale, FieldType> MARKERS =
      SCALES.keySet().stream()
          .collect(Collectors.toUnmodifiableMap(SCALES::get, IntervalSchema::markerType));

  private IntervalSchema() {}

  public static String companionOf(String field) {
    return IntervalSource.COMPANION.nameFor(field);
  }

  public static String markerOf(String field) {
    return field + MARKER_SUFFIX;
  }

  /** Returns the vector field that a companion belongs to, and any other name unchanged. */
  public static String vectorFieldOf(String field) {
    return Objects.requireNonNullElse(IntervalSource.COMPANION.ownerOf(field), field);
  }

  /** Refuses a name that a user's field cannot have. */
  public static void checkName(String name) {
    if (name == null) {
      throw new IllegalArgumentException("the field's name is null");
    }
    if (!vectorFieldOf(name).equals(name)) {
      throw VectorChecks.refuse(
          name, "this name is reserved for another field's intervals; choose a different one");
    }
  }

  public static boolean isCompanion(FieldInfo info) {
    return IntervalSource.COMPANION.ownerOf(info.name) != null
        && info.getVectorDimension() == BYTES
        && info.getVectorEncoding() == VectorEncoding.BYTE
        && info.getDocValuesType() == DocValuesType.BINARY;
  }

  /** Returns whether a segment was given intervals for the vector field. */
  public static boolean hasIntervals(FieldInfos infos, String field) {
    return IntervalSource.COMPANION.in(infos, field) != null;
  }

  /** Returns the scale that a segment records for a field, or else the given one. */
  public static Scale scaleOf(FieldInfos infos, String field, Scale otherwise) {
    FieldInfo marker = infos.fieldInfo(markerOf(field));
    // Not every reader keeps attributes; MemoryIndex does not.
    return marker == null ? otherwise : SCALES.getOrDefault(marker.getDocValuesType(), otherwise);
  }

  /** Returns whether a document came with a marker, which {@link Interval#all()} does not. */
  static boolean isMarked(LeafReader reader, String field, int doc) throws IOException {
    DocIdSetIterator marked =
        FieldExistsQuery.getDocValuesDocIdSetIterator(markerOf(field), reader);
    return marked != null && new SkippingIterator(marked).advance(doc) == doc;
  }

  /**
   * Returns the marker, if the interval has a kind, and the companion. Lucene keeps the schema of
   * the fields before the one that it refuses, so the one that it may refuse comes first.
   */
  public static List<Field> fields(String field, GivenIntervals intervals) {
    return marked(field, intervals.type(), List.of(Companion.of(companionOf(field), intervals)));
  }

  /**
   * Returns the fields of intervals that have no vector. An update would change their doc values
   * and not their points, or leave the field unable to take points. So a field that adds nothing to
   * a document comes before it, and makes {@code updateDocValues} refuse them all.
   */
  public static List<Field> vectorlessFields(String field, GivenIntervals intervals) {
    if (intervals.size() == 0) {
      // Lucene refuses doc values without a point, where other documents have both.
      return List.of(new EmptyField(field + NO_INTERVALS_SUFFIX));
    }
    String name = IntervalSource.VECTORLESS.nameFor(field);
    byte[] bytes = intervals.bytes();
    List<Field> fields =
        new ArrayList<>(
            List.of(new EmptyField(name), new BinaryDocValuesField(name, new BytesRef(bytes))));
    for (int offset = 0; offset < bytes.length; offset += BYTES) {
      byte[] point =
          isReversed(bytes, offset)
              ? encode(Interval.all())
              : ArrayUtil.copyOfSubArray(bytes, offset, offset + BYTES);
      fields.add(new Field(name, point, POINT));
    }
    return marked(field, intervals.type(), fields);
  }

  public static Field revision(String field, GivenIntervals intervals) {
    return new BinaryDocValuesField(
        IntervalSource.REVISION.nameFor(field), Revision.encode(intervals));
  }

  private static List<Field> marked(String field, Interval interval, List<Field> holders) {
    if (interval.kind() == Interval.Kind.ANY) {
      return List.copyOf(holders);
    }
    Scale own = Scale.PLAIN.of(interval);
    FieldType marker =
        Objects.requireNonNull(MARKERS.get(Scale.ofField(own.doubles(), own.unit())));
    return Stream.concat(Stream.of(new MarkerField(markerOf(field), marker)), holders.stream())
        .toList();
  }

  public static byte[] encode(Interval interval) {
    byte[] bytes = new byte[BYTES];
    encode(interval.encodedStart(), interval.encodedEnd(), bytes, 0);
    return bytes;
  }

  public static void encode(long start, long end, byte[] bytes, int offset) {
    NumericUtils.longToSortableBytes(start, bytes, offset);
    NumericUtils.longToSortableBytes(end, bytes, offset + Long.BYTES);
  }

  /** Decodes intervals of a scale, and returns false if the bytes are anything else. */
  public static boolean decode(
      byte[] bytes, int offset, int length, Scale scale, IntervalList into) {
    into.reset(scale, length / BYTES);
    boolean valid = length % BYTES == 0;
    for (int i = 0; i < into.size(); i++) {
      int at = offset + i * BYTES;
      if (into.isSet() && isReversed(bytes, at)) {
        into.set(i, Long.MIN_VALUE, Long.MAX_VALUE);
      } else {
        into.set(i, start(bytes, at), end(bytes, at));
      }
      valid &= into.start(i) <= into.end(i);
    }
    return valid;
  }

  /** Returns the encoded endpoints as an interval of longs, whatever the field's kind. */
  public static Interval decode(byte[] bytes, int offset) {
    return Interval.of(start(bytes, offset), end(bytes, offset));
  }

  /** Returns whether these are the endpoints of {@link Interval#all()}, the wrong way round. */
  static boolean isReversed(byte[] bytes, int offset) {
    return start(bytes, offset) == Long.MAX_VALUE && end(bytes, offset) == Long.MIN_VALUE;
  }

  public static long start(byte[] bytes, int offset) {
    return NumericUtils.sortableBytesToLong(bytes, offset);
  }

  public static long end(byte[] bytes, int offset) {
    return NumericUtils.sortableBytesToLong(bytes, offset + Long.BYTES);
  }

  private static FieldType pointType() {
    FieldType type = new FieldType();
    type.setDimensions(2, Long.BYTES);
    type.freeze();
    return type;
  }

  private static FieldType markerType(DocValuesType docValuesType) {
    Interval.Kind kind =
        docValuesType == DocValuesType.SORTED_NUMERIC ? Interval.Kind.DOUBLE : Interval.Kind.LONG;
    FieldType type = new FieldType();
    type.setDocValuesType(docValuesType);
    type.putAttribute(KIND_ATTRIBUTE, kind.name());
    type.freeze();
    return type;
  }

  private static final class EmptyField extends Field {
    private static final FieldType TYPE = new FieldType();

    static {
      TYPE.freeze();
    }

    EmptyField(String name) {
      super(name, TYPE);
    }
  }

  private static final class MarkerField extends Field {
    MarkerField(String name, FieldType type) {
      super(name, type);
      boolean numeric =
          type.docValuesType() == DocValuesType.NUMERIC
              || type.docValuesType() == DocValuesType.SORTED_NUMERIC;
      fieldsData = numeric ? (Object) 0L : new BytesRef();
    }
  }
}
