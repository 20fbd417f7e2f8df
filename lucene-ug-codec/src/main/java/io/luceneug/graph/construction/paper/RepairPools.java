package io.luceneug.graph.construction.paper;

import io.luceneug.graph.Hit;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Pools that are read only once they are complete. An entry is appended, which touches one cache
 * line, and a pool is put in order only when it overflows or is drained.
 */
final class RepairPools extends Pools {
  RepairPools(int nodes, int capacity) {
    super(nodes, capacity);
  }

  @Override
  int offer(int owner, long[] entries, int from, int to) {
    int room = 2 * capacity;
    for (int i = from; i < to; i++) {
      if (sizes[owner] == room) {
        settle(owner);
      }
      withRoom(owner, sizes[owner] + 1, room)[sizes[owner]++] = entries[i];
    }
    return to - from;
  }

  @Override
  void drain(int owner, LongArrayList hits) {
    settle(owner);
    super.drain(owner, hits);
  }

  /** Keeps the best distinct entries, in order. */
  private void settle(int owner) {
    long[] pool = pools[owner];
    Hit.sort(pool, sizes[owner]);
    int kept = 0;
    int ties = 0;
    for (int i = 0; i < sizes[owner] && kept < capacity; i++) {
      if (kept == 0 || pool[i] != pool[kept - 1]) {
        ties = kept > 0 && Hit.score(pool[i]) == Hit.score(pool[kept - 1]) ? ties + 1 : 1;
        if (ties <= maxTies) {
          pool[kept++] = pool[i];
        }
      }
    }
    sizes[owner] = kept;
    if (kept == capacity && kept > 0) {
      floors[owner] = pool[kept - 1];
    }
  }
}
