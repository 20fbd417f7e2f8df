package io.luceneug.codes.kernel;

import org.apache.lucene.util.BitUtil;

/**
 * A target as a plan for adding up the rows of a block of 1-bit codes, for {@link
 * Kernel#estimateSliced}.
 *
 * <p>A block has one row for each dimension, with a sign bit for each of its 512 slots, then the
 * slots' scales and their biases as floats. Slot {@code 16b + i} has bit {@code b} of the row's
 * {@code i}th little-endian int.
 *
 * <p>A kernel counts for all slots at once, as a circuit would, with one row for each binary digit
 * of the counts. A dimension's row is added at each digit that is set in its weight, inverted if
 * the weight is negative. The adder spans three digits, and writes what it carries out of them to a
 * scratch row, which a later run adds three digits up.
 */
public final class AdderPlan {
  public static final int SLOTS = 512;
  public static final int ROW_BYTES = SLOTS / Byte.SIZE;

  /** The greatest magnitude of a weight. */
  public static final int MAX_WEIGHT = 7;

  static final int INTS_PER_ROW = ROW_BYTES / Integer.BYTES;

  /** The digits that the adder spans, which are also those of a weight. */
  private static final int ADDER_DIGITS = 3;

  /** The rows that the adder can take before it must write its carry. */
  static final int GROUP = 1 << ADDER_DIGITS;

  /** Only the top digits of a count are kept. The rest are below a code's own error. */
  static final int KEPT_DIGITS = Byte.SIZE;

  /** The offsets of the rows to add: two runs for each digit, the second of them inverted. */
  final int[] rows;

  final int[] runStarts;
  final int[] runEnds;
  final int digits;

  final int scalesOffset;
  final int biasesOffset;

  /** Where the rows of the counts' digits go, lowest first. The carries follow them. */
  final int digitsOffset;

  final int carriesOffset;

  /** An estimate is {@code scale × (count × step + base) + bias × biasWeight}. */
  final float step;

  final float base;
  final float biasWeight;

  private final int bufferBytes;

  /**
   * Plans estimates of {@code scale × unit × Σ sign × weight + bias × biasWeight}.
   *
   * @param weights one for each dimension, of which there are a multiple of 64; none beyond {@link
   *     #MAX_WEIGHT} either way
   */
  public AdderPlan(int[] weights, float unit, float biasWeight) {
    int dimension = weights.length;
    this.biasWeight = biasWeight;
    scalesOffset = dimension * ROW_BYTES;
    biasesOffset = scalesOffset + SLOTS * Float.BYTES;
    digitsOffset = blockBytes(dimension);

    // Each digit of the weights has a stretch, filled with plain rows from the front and with
    // inverted ones from the back.
    int stretch = dimension;
    rows = new int[(ADDER_DIGITS + 1) * stretch];
    int[] plain = new int[ADDER_DIGITS];
    int[] inverted = new int[ADDER_DIGITS];
    byte[] packed = new byte[dimension];
    for (int i = 0; i < dimension; i++) {
      packed[i] = (byte) (Math.abs(weights[i]) | (weights[i] & Byte.MIN_VALUE));
    }
    int total = 0;
    for (int first = 0; first < dimension; first += Long.SIZE) {
      long negative = bits(packed, first, Byte.SIZE - 1);
      for (int digit = 0; digit < ADDER_DIGITS; digit++) {
        long set = bits(packed, first, digit);
        plain[digit] += list(set & ~negative, first, digit * stretch + plain[digit]);
        inverted[digit] += Long.bitCount(set & negative);
        list(set & negative, first, (digit + 1) * stretch - inverted[digit]);
        total += Long.bitCount(set) << digit;
      }
    }

    digits = Math.max(KEPT_DIGITS, Integer.SIZE - Integer.numberOfLeadingZeros(total));
    carriesOffset = digitsOffset + digits * ROW_BYTES;
    runStarts = new int[2 * digits];
    runEnds = new int[2 * digits];
    int firstCarry = ADDER_DIGITS * stretch;
    int[] carriesBefore = new int[digits + 1];
    for (int digit = 0; digit < digits; digit++) {
      int run = 2 * digit;
      if (digit < ADDER_DIGITS) {
        runStarts[run] = digit * stretch;
        runEnds[run] = runStarts[run] + plain[digit];
        runEnds[run + 1] = (digit + 1) * stretch;
        runStarts[run + 1] = runEnds[run + 1] - inverted[digit];
      } else {
        runStarts[run] = firstCarry + carriesBefore[digit - ADDER_DIGITS];
        runEnds[run] = firstCarry + carriesBefore[digit - ADDER_DIGITS + 1];
      }
      carriesBefore[digit + 1] = carriesBefore[digit] + carries(run) + carries(run + 1);
    }
    for (int carry = 0; carry < carriesBefore[digits]; carry++) {
      rows[firstCarry + carry] = carriesOffset + carry * ROW_BYTES;
    }
    bufferBytes = carriesOffset + carriesBefore[digits] * ROW_BYTES;

    // A count is the weight of the signs that agree with the target's, rounded down to its top
    // digits.
    int rounding = 1 << (digits - KEPT_DIGITS);
    step = unit * 2 * rounding;
    base = unit * (rounding - 1 - total);
  }

  /** Returns the length of a block of 1-bit codes. */
  public static int blockBytes(int dimension) {
    return dimension * ROW_BYTES + 2 * SLOTS * Float.BYTES;
  }

  /** Returns the length of a block and the scratch rows. */
  public int bufferBytes() {
    return bufferBytes;
  }

  /** Returns the standard error that dropping the low digits adds, for each unit of scale. */
  public double roundingError() {
    return digits == KEPT_DIGITS ? 0 : step / Math.sqrt(12);
  }

  /** Returns the offset of the lowest digit that is kept. */
  int keptOffset() {
    return carriesOffset - KEPT_DIGITS * ROW_BYTES;
  }

  /** Gathers one bit of each of 64 bytes. */
  static long bits(byte[] bytes, int first, int bit) {
    long gathered = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long spread =
          ((long) BitUtil.VH_LE_LONG.get(bytes, first + i) >>> bit) & 0x0101_0101_0101_0101L;
      gathered |= (spread * 0x0102_0408_1020_4080L) >>> 56 << i;
    }
    return gathered;
  }

  /**
   * Lists the rows of some of the 64 dimensions from {@code first} on, and returns their number.
   */
  private int list(long dimensions, int first, int place) {
    int next = place;
    for (long left = dimensions; left != 0; left &= left - 1) {
      rows[next++] = (first + Long.numberOfTrailingZeros(left)) * ROW_BYTES;
    }
    return next - place;
  }

  private int carries(int run) {
    return Math.ceilDiv(runEnds[run] - runStarts[run], GROUP);
  }
}
