package io.luceneug.graph.construction.paper;

import io.luceneug.graph.Hit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.apache.lucene.util.FixedBitSet;

/** Pools that are always in order, and know which entries {@link #visit} has not yet returned. */
final class NearestPools extends Pools {
  private static final int ENTRIES_PER_CACHE_LINE = 8;

  /** Two scores of one pair, rounded differently, lie within so many floats of each other. */
  private static final int ROUNDING = 64;

  NearestPools(int nodes, int capacity) {
    super(nodes, capacity);
  }

  /** Returns the nearest nodes of a pool that no earlier call returned. */
  int[] visit(int owner, int limit) {
    return nearest(owner, limit, FRESH);
  }

  /** Returns the nearest nodes of a pool that {@link #visit} has returned. */
  int[] visited(int owner, int limit) {
    return nearest(owner, limit, 0);
  }

  /**
   * Lists the nodes so that those which follow each other are near, and so need much the same
   * vectors and pools.
   */
  int[] orderByNearness() {
    FixedBitSet listed = new FixedBitSet(pools.length);
    IntArrayList order = new IntArrayList(pools.length);
    IntArrayList waiting = new IntArrayList();
    for (int seed = 0; seed < pools.length; seed++) {
      if (!listed.getAndSet(seed)) {
        order.add(seed);
        waiting.add(seed);
      }
      while (!waiting.isEmpty()) {
        int owner = waiting.popInt();
        for (int i = 0; i < sizes[owner]; i++) {
          int node = Hit.id(hit(owner, pools[owner][i]));
          if (!listed.getAndSet(node)) {
            order.add(node);
            waiting.add(node);
          }
        }
      }
    }
    return order.elements();
  }

  @Override
  int offer(int owner, long[] entries, int from, int to) {
    // Reading the whole pool at once overlaps the cache misses that the searches would wait for in
    // turn.
    long[] pool = pools[owner];
    long touched = 0;
    for (int i = 0; i < pool.length; i += ENTRIES_PER_CACHE_LINE) {
      touched += pool[i];
    }
    if (touched == Long.MIN_VALUE) {
      Thread.onSpinWait(); // Any effect will do, to keep the compiler from dropping the reads.
    }
    int entered = 0;
    for (int i = from; i < to; i++) {
      entered += insert(owner, entries[i]) ? 1 : 0;
    }
    return entered;
  }

  private int[] nearest(int owner, int limit, long freshness) {
    long[] pool = pools[owner];
    int[] nodes = new int[limit];
    int count = 0;
    for (int i = 0; i < sizes[owner] && count < limit; i++) {
      if ((pool[i] & FRESH) == freshness) {
        pool[i] &= ~FRESH;
        nodes[count++] = Hit.id(hit(owner, pool[i]));
      }
    }
    return Arrays.copyOf(nodes, count);
  }

  private boolean insert(int owner, long entry) {
    long[] pool = pools[owner];
    int size = sizes[owner];
    if (entry <= floors[owner]) {
      return false;
    }
    int place = countBetter(pool, size, entry);
    if (holds(pool, size, place, entry)) {
      return false;
    }
    int vacated = slotToVacate(pool, size, place, Hit.score(entry));
    if (vacated < place) {
      return false;
    }
    pool = withRoom(owner, vacated + 1, capacity);
    System.arraycopy(pool, place, pool, place + 1, vacated - place);
    pool[place] = entry;
    sizes[owner] = Math.max(size, vacated + 1);
    if (sizes[owner] == capacity) {
      floors[owner] = pool[capacity - 1] | FRESH;
    }
    return true;
  }

  private static int countBetter(long[] pool, int size, long entry) {
    int low = 0;
    int length = size;
    while (length > 1) {
      int half = length >>> 1;
      low += half & -precedes(pool[low + half - 1], entry);
      length -= half;
    }
    return size == 0 ? 0 : low + precedes(pool[low], entry);
  }

  /** Returns the slot of the last tie if ties have their share, and otherwise the pool's end. */
  private int slotToVacate(long[] pool, int size, int place, float score) {
    int first = place;
    while (first > 0 && Hit.score(pool[first - 1]) == score) {
      first--;
    }
    int end = place;
    while (end < size && Hit.score(pool[end]) == score) {
      end++;
    }
    return end - first >= maxTies ? end - 1 : Math.min(size, capacity - 1);
  }

  /** Looks for the entry's node among those with about its score. */
  private static boolean holds(long[] pool, int size, int place, long entry) {
    for (int i = place; i < size && (entry >> 32) - (pool[i] >> 32) <= ROUNDING; i++) {
      if ((int) (pool[i] | FRESH) == (int) entry) {
        return true;
      }
    }
    for (int i = place - 1; i >= 0 && (pool[i] >> 32) - (entry >> 32) <= ROUNDING; i--) {
      if ((int) (pool[i] | FRESH) == (int) entry) {
        return true;
      }
    }
    return false;
  }
}
