package io.luceneug.schema;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Rescaler;
import io.luceneug.scale.Scale;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The bytes of a revision: the endpoints of its intervals, and a tag for their type. Nothing can
 * refuse an update of another type than its field's, so each says its own.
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
  private final Rescaler rescaler;

  /** Prepares to decode the values of a Lucene field, which revise intervals of a scale. */
  Revision(Scale field, String name) {
    this.name = name;
    rescaler = new Rescaler(field);
    scales[ANY] = field;
    scales[LONGS] = field.of(false, null);
    scales[DOUBLES] = field.of(true, null);
    scales[MILLIS] = field.of(false, Timeline.MILLIS);
    scales[MICROS] = field.of(false, Timeline.MICROS);
    scales[NANOS] = field.of(false, Timeline.NANOS);
  }

  static BytesRef encode(GivenIntervals intervals) {
    Interval interval = intervals.type();
    byte[] bytes = ArrayUtil.growExact(intervals.bytes(), intervals.bytes().length + 1);
    bytes[bytes.length - 1] =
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

  void decode(BytesRef bytes, IntervalList into) throws IOException {
    int length = bytes.length - 1;
    int tag = length < 0 ? -1 : bytes.bytes[bytes.offset + length];
    if (tag < ANY
        || tag > NANOS
        || !IntervalSchema.decode(bytes.bytes, bytes.offset, length, scales[tag], into)) {
      throw new CorruptIndexException("not a value of IntervalFields.revision: " + bytes, name);
    }
    into.rescale(rescaler, tag >= MILLIS);
  }

  /** Returns the intervals that a valid value encodes, whatever its field holds. */
  static List<Interval> given(BytesRef bytes, String name) {
    int tag = bytes.bytes[bytes.offset + bytes.length - 1];
    Scale scale = new Revision(Scale.PLAIN, name).scales[tag];
    return GivenIntervals.decode(
        bytes,
        (start, end) ->
            switch (tag) {
              case ANY -> Interval.all();
              case LONGS -> Interval.of(start, end);
              default -> scale.interval(start, end);
            });
  }
}
