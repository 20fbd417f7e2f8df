package io.luceneug.opensearch.query;

import io.luceneug.interval.Interval;
import io.luceneug.opensearch.bounds.Axis;
import io.luceneug.opensearch.bounds.Bounds;
import io.luceneug.opensearch.bounds.Dates;
import io.luceneug.opensearch.bounds.IntervalType;
import io.luceneug.opensearch.json.JsonObject;
import io.luceneug.search.Decay;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opensearch.OpenSearchParseException;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.index.mapper.NumberFieldMapper.NumberType;
import org.opensearch.index.query.QueryShardContext;

/**
 * A query's {@code decay}, which is written like a decay function of {@code function_score}.
 *
 * @param weight of an interval that is {@code scale} beyond the offset
 * @param fromStart whether the distance is that of an interval's start
 */
record DecayFunction(
    String shape,
    @Nullable String origin,
    String scale,
    @Nullable String offset,
    double weight,
    boolean fromStart) {
  private static final double HALF = 0.5;

  static DecayFunction from(JsonObject query) {
    JsonObject shapes = query.object("decay", "exp", "gauss", "linear");
    if (shapes.members().size() != 1) {
      throw new IllegalArgumentException(
          "[decay] takes exactly one of [exp], [gauss] and [linear]");
    }
    String shape = shapes.members().keySet().iterator().next().toString();
    JsonObject json = shapes.object(shape, "origin", "scale", "offset", "decay", "from_start");
    String scale = json.text("scale");
    if (scale == null) {
      throw new IllegalArgumentException("[scale] is required in [" + shape + "]");
    }
    Float weight = json.decimal("decay");
    if (weight != null && (weight <= 0 || weight >= 1)) {
      throw new IllegalArgumentException(
          "[decay] in [%s] must be between 0 and 1, but was [%s]".formatted(shape, weight));
    }
    return new DecayFunction(
        shape,
        json.text("origin"),
        scale,
        json.text("offset"),
        weight == null ? HALF : weight,
        json.flag("from_start", false));
  }

  Decay resolve(Axis axis, Dates dates, QueryShardContext context) {
    double length = length("scale", scale, axis.type());
    if (length == 0) {
      throw new IllegalArgumentException("[scale] must be above 0, but was [" + scale + "]");
    }
    Interval plateau = plateau(axis, dates, context);
    double halvings = Math.log(weight) / Math.log(HALF);
    Decay decay =
        switch (shape) {
          case "exp" -> Decay.exponential(plateau, length / halvings);
          case "gauss" -> Decay.gaussian(plateau, length / Math.sqrt(halvings));
          default -> Decay.linear(plateau, length * HALF / (1 - weight));
        };
    return fromStart ? decay.fromStart() : decay;
  }

  /** Returns the values within the offset of the origin. */
  private Interval plateau(Axis axis, Dates dates, QueryShardContext context) {
    if (origin == null && !axis.type().isDate()) {
      throw new IllegalArgumentException("[origin] is required, unless the intervals are of dates");
    }
    var fromOrigin = Bounds.of(origin == null ? "now" : origin, true, null, true);
    Interval ray = Objects.requireNonNull(axis.ofQuery(fromOrigin, dates, context));
    double reach = offset == null ? 0 : length("offset", offset, axis.type());
    if (axis.type() == IntervalType.DOUBLE) {
      return Interval.ofDoubles(ray.startAsDouble() - reach, ray.startAsDouble() + reach);
    }
    long point = ray.start();
    long ticks = (long) reach;
    return Interval.of(
        point < Long.MIN_VALUE + ticks ? Long.MIN_VALUE : point - ticks,
        point > Long.MAX_VALUE - ticks ? Long.MAX_VALUE : point + ticks);
  }

  /** Reads a distance in the field's units. Between dates it is a time, such as {@code 30d}. */
  private static double length(String key, String text, IntervalType type) {
    double length;
    try {
      length =
          switch (type) {
            case DATE -> milliseconds(TimeValue.parseTimeValue(text, key));
            case DATE_NANOS -> nanoseconds(TimeValue.parseTimeValue(text, key));
            case LONG, DOUBLE -> NumberType.DOUBLE.parse(text, false).doubleValue();
          };
    } catch (IllegalArgumentException | OpenSearchParseException e) {
      throw new IllegalArgumentException(
          "[%s] must be %s, but was [%s]"
              .formatted(key, type.isDate() ? "a time such as 30d" : "a number", text),
          e);
    }
    if (length < 0) {
      throw new IllegalArgumentException("[%s] cannot be negative: [%s]".formatted(key, text));
    }
    return length;
  }

  private static double nanoseconds(TimeValue time) {
    return time.duration() * (double) time.timeUnit().toNanos(1);
  }

  private static double milliseconds(TimeValue time) {
    return nanoseconds(time) / TimeValue.NSEC_PER_MSEC;
  }
}
