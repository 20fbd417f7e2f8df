package io.luceneug.store;

import io.luceneug.keys.Key;

/**
 * Squeezes the two ranks of a {@link Key} together for storage.
 *
 * @param starts the number of distinct starts
 * @param ends the number of distinct ends
 */
public record KeyPacking(int starts, int ends) {

  public static KeyPacking of(Column starts, Column ends) {
    return new KeyPacking((int) starts.count(), (int) ends.count());
  }

  public long pack(long key) {
    return (long) Key.start(key) << endBits() | Key.end(key);
  }

  long unpack(long packed) {
    int endBits = endBits();
    return Key.of((int) (packed >>> endBits), (int) packed & ((1 << endBits) - 1));
  }

  private int endBits() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(ends);
  }
}
