package io.luceneug.schema;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import io.luceneug.scale.Rescaler;
import io.luceneug.scale.Scale;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The bytes of a revised interval: its endpoints, and a tag for their type. Nothing can refuse an
 * update of another type than its field's, so each says its own.
 */
final class Revision {
  private static final byte ANY = 0;
  private static final byte LONGS = 1;
  private static final byte DOUBLES = 2;
  private static final byte MILLIS = 3;
  private static final byte MICROS = 4;
  private static final byte NANOS = 5;

  private final Scale[] scales = new Scale[NANOS + 1];
  private final String name;

  /** Prepares to decode the values of a Lucene field, which revise intervals of a scale. */
  Revision(Scale field, String name) {
    this.name = name;
    scales[ANY] = field;
    scales[LONGS] = field.of(false, null);
    scales[DOUBLES] = field.of(true, null);
    scales[MILLIS] = field.of(false, Timeline.MILLIS);
    scales[MICROS] = field.of(false, Timeline.MICROS);
    scales[NANOS] = field.of(false, Timeline.NANOS);
  }

  static BytesRef encode(Interval interval) {
    byte[] bytes = ArrayUtil.growExact(IntervalSchema.encode(interval), IntervalSchema.BYTES + 1);
    bytes[IntervalSchema.BYTES] =
        switch (interval.timeline()) {
          case MILLIS -> MILLIS;
          case MICROS -> MICROS;
          case NANOS -> NANOS;
          case null ->
              switch (interval.kind()) {
                case LONG -> LONGS;
                case DOUBLE -> DOUBLES;
                case ANY -> ANY;
              };
        };
    return new BytesRef(bytes);
  }

  void decode(BytesRef bytes, Rescaler into) throws IOException {
    int tag = tagOf(bytes, name);
    into.set(scales[tag], tag >= MILLIS, start(bytes), end(bytes));
  }

  /** Returns the interval that was encoded, whatever its field holds. */
  static Interval given(BytesRef bytes, String name) throws IOException {
    int tag = tagOf(bytes, name);
    return switch (tag) {
      case ANY -> Interval.all();
      case LONGS -> Interval.of(start(bytes), end(bytes));
      default -> new Revision(Scale.PLAIN, name).scales[tag].interval(start(bytes), end(bytes));
    };
  }

  private static int tagOf(BytesRef bytes, String name) throws CorruptIndexException {
    if (bytes.length == IntervalSchema.BYTES + 1) {
      int tag = bytes.bytes[bytes.offset + IntervalSchema.BYTES];
      if (tag >= ANY && tag <= NANOS && start(bytes) <= end(bytes)) {
        return tag;
      }
    }
    throw new CorruptIndexException("not a value of IntervalFields.revision: " + bytes, name);
  }

  private static long start(BytesRef bytes) {
    return IntervalSchema.start(bytes.bytes, bytes.offset);
  }

  private static long end(BytesRef bytes) {
    return IntervalSchema.end(bytes.bytes, bytes.offset);
  }
}
