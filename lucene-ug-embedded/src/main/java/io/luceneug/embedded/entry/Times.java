package io.luceneug.embedded.entry;

import static java.time.ZoneOffset.UTC;

import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * Tells which values are times, and orders them. A time without a zone is in UTC, and a date is its
 * first instant.
 *
 * <p>A time's <em>rank</em> is its epoch nanoseconds. Ranks are part of the store's format.
 */
public final class Times {
  private static final BigInteger NANOS_OF_A_SECOND = BigInteger.TEN.pow(9);
  private static final int RANK_BYTES = 12;

  /** Supplies the parts that the beginning of a time's string lacks. */
  private static final String EARLIEST = "0000-01-01T00:00:00";

  private Times() {}

  /** Returns the instant that a value or its {@linkplain TimeText string} names, or null. */
  @SuppressWarnings("JavaUtilDate") // Users' metadata has them.
  public static @Nullable Instant of(Object value) {
    return switch (value) {
      case Instant instant -> instant;
      // The subclass java.sql.Date refuses toInstant().
      case Date date -> Instant.ofEpochMilli(date.getTime());
      case OffsetDateTime time -> time.toInstant();
      case ZonedDateTime time -> time.toInstant();
      case LocalDateTime time -> time.toInstant(UTC);
      case LocalDate date -> date.atStartOfDay().toInstant(UTC);
      case String text -> TimeText.parse(text);
      default -> null;
    };
  }

  /** Whether a string is a time or begins one, as a year or a month does. */
  public static boolean begins(String text) {
    return of(text) != null
        || of(text + EARLIEST.substring(Math.min(text.length(), EARLIEST.length()))) != null;
  }

  public static BigInteger rank(Instant time) {
    return BigInteger.valueOf(time.getEpochSecond())
        .multiply(NANOS_OF_A_SECOND)
        .add(BigInteger.valueOf(time.getNano()));
  }

  /** Returns bytes that sort as the ranks do. */
  public static byte[] bytes(BigInteger rank) {
    var bytes = new byte[RANK_BYTES];
    NumericUtils.bigIntToSortableBytes(rank, RANK_BYTES, bytes, 0);
    return bytes;
  }
}
