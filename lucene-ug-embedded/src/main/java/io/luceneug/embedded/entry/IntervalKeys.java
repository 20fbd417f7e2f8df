package io.luceneug.embedded.entry;

import io.luceneug.interval.Interval;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The metadata keys of an entry's start and end. They may be the same, for points in time. */
public record IntervalKeys(String start, String end) {
  /** The interval of an entry that has neither key. */
  public static final Interval UNBOUNDED =
      Interval.ofDoubles(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public boolean includes(String key) {
    return key.equals(start) || key.equals(end);
  }

  public boolean isPoint() {
    return start.equals(end);
  }

  /**
   * Returns the entry's start on the {@linkplain Endpoints axis}, or an infinity if it has none.
   */
  public Number startOf(Entry entry) {
    return endpoint(entry, start, Double.NEGATIVE_INFINITY);
  }

  /** As {@link #startOf}, for its end. */
  public Number endOf(Entry entry) {
    return endpoint(entry, end, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the entry's interval in {@linkplain Decimals#nearestDouble nearest doubles}, so that
   * one field serves all types of endpoint. A missing key leaves its side open.
   *
   * @throws IllegalArgumentException if a value is no endpoint, or the start is after the end
   */
  public Interval intervalOf(Entry entry) {
    Number first = startOf(entry);
    Number last = endOf(entry);
    double from = Decimals.nearestDouble(first);
    double to = Decimals.nearestDouble(last);
    if (from >= to && isAfter(first, last)) {
      throw Entry.refuse(
          entry.id(),
          "its interval's start (%s = %s) is after its end (%s = %s)"
              .formatted(
                  start,
                  entry.metadata().getOrDefault(start, first),
                  end,
                  entry.metadata().getOrDefault(end, last)));
    }
    return Interval.ofDoubles(from, to);
  }

  /** Returns the entry with another end, and the start that it had. */
  public Entry withEnd(Entry entry, Object last) {
    return withInterval(entry, isPoint() ? last : entry.metadata().get(start), last);
  }

  /** Returns the entry as it is once a successor has started: ended then, if not before. */
  public Entry endedBy(Entry entry, Entry successor) {
    Object since = successor.metadata().get(start);
    if (since == null) {
      throw Entry.refuse(
          successor.id(), "it needs a \"" + start + "\", to tell when it supersedes the other");
    }
    Number last = endOf(entry);
    return isAfter(last, endpoint(successor, start, last)) ? withEnd(entry, since) : entry;
  }

  /** Returns the entry with other endpoints, where null removes the key. */
  public Entry withInterval(Entry entry, @Nullable Object first, @Nullable Object last) {
    if (entry.text() == null) {
      throw Entry.refuse(entry.id(), "it has no text segment, whose metadata holds the interval");
    }
    if (isPoint() && !String.valueOf(first).equals(String.valueOf(last))) {
      throw Entry.refuse(
          entry.id(), "\"" + start + "\" is both its start and its end, so they must be equal");
    }
    Map<String, Object> metadata = new HashMap<>(entry.metadata());
    metadata.compute(start, (key, old) -> first);
    metadata.compute(end, (key, old) -> last);
    return Entry.copyOf(entry.id(), entry.vector(), entry.text(), metadata);
  }

  private static boolean isAfter(Number one, Number other) {
    return Decimals.compare(one, other) > 0;
  }

  private static Number endpoint(Entry entry, String key, Number ifMissing) {
    Object value = entry.metadata().getOrDefault(key, ifMissing);
    Number endpoint = Endpoints.numberOf(value);
    if (endpoint == null) {
      throw refuseEndpoint(entry.id(), key, value, Endpoints.CHOICES);
    }
    return endpoint;
  }

  /** Returns the error for a value that is none of the choices for an endpoint. */
  public static IllegalArgumentException refuseEndpoint(
      String id, String key, Object value, String choices) {
    return Entry.refuse(
        id,
        "its interval's \"%s\" is the %s \"%s\"; give %s, or leave the key out for an open side"
            .formatted(key, value.getClass().getSimpleName(), value, choices));
  }

  @Override
  public String toString() {
    return "interval(\"" + start + "\", \"" + end + "\")";
  }
}
