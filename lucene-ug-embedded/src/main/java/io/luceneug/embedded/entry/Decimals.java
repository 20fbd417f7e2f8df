package io.luceneug.embedded.entry;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.lucene.util.NumericUtils;

/**
 * Orders numbers by the decimal that each prints as. So {@code 0.1f} equals {@code 0.1}, {@code
 * -0.0} equals 0, and no two longs are equal. NaN has no place in the order, and must not be
 * passed.
 *
 * <p>A number's <em>rank</em> is an integer in the same order: its sign, times its decimal exponent
 * above 19 digits. Ranks are part of the store's format.
 */
public final class Decimals {
  /** As many as a long has. Floats and doubles print fewer. */
  private static final int DIGITS = 19;

  /** Rounds a number to one that has a rank. */
  static final MathContext PRECISION = new MathContext(DIGITS);

  /** Beyond the exponent of any double, in both directions. */
  private static final int EXPONENT_BIAS = 400;

  private static final int RANK_BYTES = 10;

  /** The rank of positive infinity. */
  public static final BigInteger HIGHEST = BigInteger.valueOf(2 * EXPONENT_BIAS).shiftLeft(64);

  /** The rank of negative infinity. */
  public static final BigInteger LOWEST = HIGHEST.negate();

  private Decimals() {}

  /** Whether a filter's number is finite and has a rank, which some big decimals have not. */
  public static boolean hasRank(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      return false;
    }
    BigDecimal decimal = decimal(number);
    return decimal.precision() <= DIGITS
        && Math.abs((long) decimal.precision() - decimal.scale()) < EXPONENT_BIAS;
  }

  public static BigInteger rank(Number number) {
    if (Double.isInfinite(number.doubleValue())) {
      return number.doubleValue() > 0 ? HIGHEST : LOWEST;
    }
    BigDecimal decimal = decimal(number);
    int exponent = decimal.precision() - decimal.scale();
    BigInteger digits = decimal.abs().scaleByPowerOfTen(DIGITS - exponent).toBigIntegerExact();
    BigInteger size = BigInteger.valueOf(EXPONENT_BIAS + exponent).shiftLeft(64).add(digits);
    return size.multiply(BigInteger.valueOf(decimal.signum()));
  }

  public static int compare(Number one, Number other) {
    return rank(one).compareTo(rank(other));
  }

  /** Returns bytes that sort as the ranks do. */
  public static byte[] bytes(BigInteger rank) {
    var bytes = new byte[RANK_BYTES];
    NumericUtils.bigIntToSortableBytes(rank, RANK_BYTES, bytes, 0);
    return bytes;
  }

  /** Returns the nearest double, which keeps the order but may join neighbours. */
  public static double nearestDouble(Number number) {
    return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
  }

  private static BigDecimal decimal(Number finite) {
    return new BigDecimal(finite.toString()).stripTrailingZeros();
  }
}
