package io.luceneug.langchain4j.entry;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.segment.TextSegment;
import io.luceneug.interval.Interval;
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

  /**
   * Returns the entry's interval in {@linkplain Decimals#nearestDouble nearest doubles}, so that
   * one field serves all types of number. A missing key leaves its side open.
   *
   * @throws IllegalArgumentException if a value is no number, or the start is after the end
   */
  public Interval intervalOf(Entry entry) {
    Map<String, Object> metadata = metadataOf(entry);
    Number first = endpoint(entry, start, metadata.getOrDefault(start, Double.NEGATIVE_INFINITY));
    Number last = endpoint(entry, end, metadata.getOrDefault(end, Double.POSITIVE_INFINITY));
    double from = Decimals.nearestDouble(first);
    double to = Decimals.nearestDouble(last);
    if (from >= to && Decimals.rank(first).compareTo(Decimals.rank(last)) > 0) {
      throw Entry.refuse(
          entry.id(),
          "its interval's start (%s = %s) is after its end (%s = %s)"
              .formatted(start, first, end, last));
    }
    return Interval.ofDoubles(from, to);
  }

  /** Returns the entry with another end, and the start that it had. */
  public Entry withEnd(Entry entry, Number last) {
    return withInterval(
        entry, start.equals(end) ? last : (Number) metadataOf(entry).get(start), last);
  }

  /** Returns the entry with other endpoints, where null removes the key. */
  public Entry withInterval(Entry entry, @Nullable Number first, @Nullable Number last) {
    TextSegment segment = entry.segment();
    if (segment == null) {
      throw Entry.refuse(entry.id(), "it has no text segment, whose metadata holds the interval");
    }
    if (start.equals(end) && !String.valueOf(first).equals(String.valueOf(last))) {
      throw Entry.refuse(
          entry.id(), "\"" + start + "\" is both its start and its end, so they must be equal");
    }
    Map<String, Object> metadata = segment.metadata().toMap();
    metadata.compute(start, (key, old) -> first);
    metadata.compute(end, (key, old) -> last);
    return Entry.copyOf(
        entry.id(), entry.embedding(), TextSegment.from(segment.text(), Metadata.from(metadata)));
  }

  private static Map<String, Object> metadataOf(Entry entry) {
    return entry.segment() == null ? Map.of() : entry.segment().metadata().toMap();
  }

  private static Number endpoint(Entry entry, String key, Object value) {
    if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return number;
    }
    throw Entry.refuse(
        entry.id(),
        ("its interval's \"%s\" is the %s \"%s\"; give a number, such as epoch milliseconds, or"
                + " leave the key out for an open side")
            .formatted(key, value.getClass().getSimpleName(), value));
  }

  @Override
  public String toString() {
    return "interval(\"" + start + "\", \"" + end + "\")";
  }
}
