package io.luceneug.store;

import io.luceneug.keys.Key;

/**
 * Squeezes the two ranks of a {@link Key} together for storage.
 *
 * @param starts the number of distinct starts
 * @param ends the number of distinct ends
 */
record KeyPacking(int starts, int ends) {

  long pack(long key) {
    return (long) Key.start(key) << endBits() | Key.end(key);
  }

  long unpack(long packed) {
    int endBits = endBits();
    return Key.of((int) (packed >>> endBits), (int) packed & ((1 << endBits) - 1));
  }

  long max() {
    return pack(Key.of(starts, ends));
  }

  private int endBits() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(ends);
  }
}
