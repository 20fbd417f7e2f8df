package io.luceneug.plan;

import java.util.Arrays;

/** How much a search reads to estimate the counts that it plans by. More is surer, and slower. */
public final class Sampling {
  /** The keys on a window's border that are tested for a rough count. It is at least a leaf's. */
  public static final int BORDER_KEYS = 32;

  /** Fewer matches among those say too little for an estimate. */
  public static final int LEAST_MATCHED = 12;

  /** So few nodes in doubt change no plan, and are not worth a deeper descent. */
  public static final int TINY_BORDER = 64;

  /** So few nodes in doubt are not worth a sample, which reads their keys. */
  public static final int SHORT_BORDER = 1024;

  /** Descending through more of a key tree's cells costs more than sampling them. */
  public static final int LONG_BORDER = 8;

  /** Many windows cross nearly every cell. From this many cells on, one key of each is tested. */
  public static final int ENDLESS_BORDER = 128;

  /** So few matches are counted sooner than estimated, and scored sooner than divided by weight. */
  public static final int FEW_MATCHES = 256;

  /** The keys of so few documents are tested sooner than a key tree is descended. */
  public static final int FEW_DOCUMENTS = 512;

  /** A rough count of a wide window's matches is right to within this factor. */
  public static final int ROUGH_FACTOR = 2;

  /**
   * A graph search starts from so many matches all over a window, not to depend on any one's edges.
   */
  public static final int SPREAD_ENTRIES = 32;

  /**
   * Without long edges it starts from so many in each of the nearest clusters, to meet all groups.
   */
  public static final int ENTRIES_PER_CLUSTER = 64;

  public static final int ENTRY_CLUSTERS = 3;

  /** The nodes or documents on which a second interval, a set or a decay is tried. */
  public static final int CONDITION = 40;

  /** The most matches on which a filter is tried, and the fewest that are worth trying. */
  private static final int MOST_FILTERED = 64;

  private static final int LEAST_FILTERED = 8;

  /** A larger sample of a small window would cost much of its scan. */
  private static final int MATCHES_PER_FILTERED = 128;

  private Sampling() {}

  /** Returns on how many of a window's matches to try a filter, which may be none. */
  public static int ofFilter(int matches) {
    int size = Math.min(MOST_FILTERED, matches / MATCHES_PER_FILTERED);
    return size < LEAST_FILTERED ? 0 : size;
  }

  /** Returns the numbers below a size on which to try a condition. They ascend, and may repeat. */
  public static int[] spreadOver(int size) {
    int[] sample = new int[CONDITION];
    Arrays.setAll(sample, i -> (int) ((2L * i + 1) * size / (2 * CONDITION)));
    return sample;
  }

  /** Returns the share that a sample suggests. One in which none pass says only that few do. */
  public static double share(int passed, int sampled) {
    return Math.max(0.5, passed) / Math.max(1, sampled);
  }
}
