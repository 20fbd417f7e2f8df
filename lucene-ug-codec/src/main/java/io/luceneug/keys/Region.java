package io.luceneug.keys;

import java.io.IOException;

/** Some of the {@link Key}s: those that a condition admits. */
public interface Region {

  /** Returns a box that holds it. */
  KeyBox hull();

  default boolean admits(long key) throws IOException {
    return admitted(key) != 0;
  }

  /** Returns 1 if the key is admitted and 0 if not, so that a caller need not branch. */
  int admitted(long key) throws IOException;

  /** Returns true only if every key in the box between two corners is admitted. */
  boolean admitsAll(long low, long high) throws IOException;

  /** Returns false only if no key in the box between two corners is admitted. */
  boolean admitsAny(long low, long high) throws IOException;

  /** Returns whether it admits even the nodes that have no interval. */
  default boolean unbounded() {
    return false;
  }

  /** Returns this without the keys of another. */
  default Region without(Region hole) {
    Region whole = this;
    return new Region() {
      @Override
      public KeyBox hull() {
        return whole.hull();
      }

      @Override
      public int admitted(long key) throws IOException {
        return whole.admitted(key) & ~hole.admitted(key);
      }

      @Override
      public boolean admitsAll(long low, long high) throws IOException {
        return whole.admitsAll(low, high) && !hole.admitsAny(low, high);
      }

      @Override
      public boolean admitsAny(long low, long high) throws IOException {
        return whole.admitsAny(low, high) && !hole.admitsAll(low, high);
      }
    };
  }
}
