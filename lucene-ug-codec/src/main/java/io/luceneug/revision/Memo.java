package io.luceneug.revision;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a value once for each key, and keeps it while the key lives. Threads wait only for the
 * value that they need. A value must not refer to its key.
 */
final class Memo<K, V> {
  private final Map<K, Slot<V>> slots = Collections.synchronizedMap(new WeakHashMap<>());

  V get(K key, IOSupplier<V> maker) throws IOException {
    return slots.computeIfAbsent(key, unused -> new Slot<>()).get(maker);
  }

  private static final class Slot<V> {
    private @Nullable V value;

    synchronized V get(IOSupplier<V> maker) throws IOException {
      if (value == null) {
        value = maker.get();
      }
      return value;
    }
  }
}
