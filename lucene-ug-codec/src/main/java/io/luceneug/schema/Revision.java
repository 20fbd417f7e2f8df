package io.luceneug.schema;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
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

  private Revision() {}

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

  static StoredInterval decode(BytesRef bytes, Scale field, String name) throws IOException {
    int tag =
        bytes.length == IntervalSchema.BYTES + 1
            ? bytes.bytes[bytes.offset + IntervalSchema.BYTES]
            : -1;
    if (tag < ANY || tag > NANOS) {
      throw new CorruptIndexException("not a value of IntervalFields.revision: " + bytes, name);
    }
    Interval encoded = IntervalSchema.decode(bytes.bytes, bytes.offset);
    long start = encoded.start();
    long end = encoded.end();
    Scale doubles = Scale.ofField(true, field.unit());
    return StoredInterval.of(
        switch (tag) {
          case LONGS -> encoded;
          case DOUBLES -> Interval.ofDoubles(doubles.valueOf(start), doubles.valueOf(end));
          case MILLIS -> Timeline.MILLIS.of(start, end);
          case MICROS -> Timeline.MICROS.of(start, end);
          case NANOS -> Timeline.NANOS.of(start, end);
          default -> Interval.all();
        },
        field);
  }
}
