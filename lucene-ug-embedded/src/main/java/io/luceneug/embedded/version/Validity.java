package io.luceneug.embedded.version;

import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import java.math.BigInteger;
import java.util.Comparator;

/**
 * An entry's half-open interval, as exact {@linkplain Decimals ranks}. The entries of one key that
 * have the same validity are one <em>version</em>.
 */
record Validity(BigInteger start, BigInteger end) {
  static final Comparator<Validity> BY_START =
      Comparator.comparing(Validity::start).thenComparing(Validity::end);

  /**
   * Reads an entry's validity, where a missing side is open.
   *
   * @throws IllegalArgumentException if a value is no endpoint
   */
  static Validity of(Entry entry, IntervalKeys keys) {
    return new Validity(Decimals.rank(keys.startOf(entry)), Decimals.rank(keys.endOf(entry)));
  }

  boolean contains(BigInteger time) {
    return start.compareTo(time) <= 0 && time.compareTo(end) < 0;
  }

  /** Whether the two are different versions, and both are valid at some time. */
  boolean clashesWith(Validity other) {
    return !equals(other) && start.max(other.start).compareTo(end.min(other.end)) < 0;
  }
}
