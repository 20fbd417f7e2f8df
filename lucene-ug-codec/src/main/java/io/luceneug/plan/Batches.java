package io.luceneug.plan;

/**
 * How much a search reads at once. A larger batch overlaps more cache misses and finds a
 * competitive score sooner, until it outgrows the processor's nearest cache.
 */
public final class Batches {
  /** The fine codes, or the full vectors, that are scored together. */
  public static final int NODES = 32;

  /** The listed nodes whose keys, and then whose documents, are tested together. */
  public static final int LISTED = 256;

  /** The bytes of a cluster's blocks that are copied together. */
  public static final int BLOCK_BYTES = 16 << 10;

  /** The 1-bit estimates among which the best are chosen together. */
  public static final int SLOTS = 4096;

  /** If the best of those leave many that seem competitive, this many times as many go next. */
  public static final int GROWTH = 3;

  /** Up to this many times the wanted number go at once, which saves choosing among them. */
  public static final int SLACK = 2;

  /** The deferred 1-bit estimates that are passed on under one minimum competitive score. */
  public static final int DEFERRED = 64;

  /** Telling smaller cells of a key tree apart costs more than checking their candidates' keys. */
  public static final int LEAST_CELL = 128;

  private Batches() {}
}
