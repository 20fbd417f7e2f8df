package io.luceneug.staleness;

/** Whether a segment should be rewritten, and why. */
public enum Staleness {
  FRESH,
  OLD_FORMAT,
  NOT_PARTITIONED,
  MUCH_REVISED
}
