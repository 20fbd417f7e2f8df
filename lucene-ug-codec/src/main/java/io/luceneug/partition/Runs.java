package io.luceneug.partition;

import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import java.io.IOException;

/**
 * Some nodes in a row of <em>slots</em>, which is cut into runs. Each run is in the order of a
 * {@link KeyTree} of its own.
 */
public interface Runs {
  int count();

  int firstSlot(int run) throws IOException;

  KeyIndex keys(int run) throws IOException;

  int nodeAt(int slot) throws IOException;

  long keyAt(int slot) throws IOException;

  /** Returns one run, which begins at a slot. */
  static Runs of(KeyIndex keys, int firstSlot) {
    return new Runs() {
      @Override
      public int count() {
        return 1;
      }

      @Override
      public int firstSlot(int run) {
        return firstSlot;
      }

      @Override
      public KeyIndex keys(int run) {
        return keys;
      }

      @Override
      public int nodeAt(int slot) throws IOException {
        return keys.nodeAt(slot - firstSlot);
      }

      @Override
      public long keyAt(int slot) throws IOException {
        return keys.keyAt(slot - firstSlot);
      }
    };
  }
}
