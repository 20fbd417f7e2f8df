package io.luceneug.graph.build.paper;

import io.luceneug.graph.Hit;
import io.luceneug.graph.build.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongComparators;
import java.io.IOException;
import java.util.Arrays;

/**
 * For each node, the nearest few of the other nodes that were proposed to it.
 *
 * <p>Among equal scores, a node prefers those that follow it most closely, in a circle. So copies
 * of one vector link up in a ring, and do not all point at the first of them. Equal scores get only
 * a share of a pool, so that the ring also has edges that lead out of it.
 */
final class NearestPools {
  /** Bounds the proposals that wait. It is fixed, so that results do not depend on the workers. */
  private static final int BLOCK = 128;

  private static final int MIN_ROOM = 16;

  /** Set in an entry that {@link #visit} has not yet returned. */
  private static final long FRESH = 1;

  /** Makes one node's proposals. It must not depend on which worker runs it. */
  @FunctionalInterface
  interface Proposer {
    void propose(int worker, int node, Proposals proposals) throws IOException;
  }

  /** Entries that wait until no thread is reading the pools. */
  final class Proposals {
    private final IntArrayList owners = new IntArrayList();
    private final LongArrayList entries = new LongArrayList();

    /** Proposes another node to the owner's pool. */
    void add(int owner, int other, float score) {
      long entry = entry(owner, other, score);
      if (entry > floors[owner]) {
        owners.add(owner);
        entries.add(entry);
      }
    }
  }

  private final int capacity;
  private final int maxTies;
  private final long[][] pools;
  private final int[] sizes;

  /** The last entry of each full pool, kept together because most proposals read nothing else. */
  private final long[] floors;

  NearestPools(int nodes, int capacity) {
    this.capacity = capacity;
    maxTies = Math.max(2, capacity / 4);
    pools = new long[nodes][];
    Arrays.fill(pools, LongArrays.EMPTY_ARRAY);
    sizes = new int[nodes];
    floors = new long[nodes];
    Arrays.fill(floors, capacity == 0 ? Long.MAX_VALUE : Long.MIN_VALUE);
  }

  /** Runs the proposer for every node, and returns the number of proposals that entered a pool. */
  long fill(Workers workers, Proposer proposer) throws IOException {
    Proposals[] block = new Proposals[Math.min(BLOCK, pools.length)];
    Arrays.setAll(block, i -> new Proposals());
    long[] entered = new long[workers.count()];
    for (int done = 0; done < pools.length; done += BLOCK) {
      int first = done;
      int size = Math.min(BLOCK, pools.length - done);
      workers.forEach(
          size,
          (worker, i) -> {
            block[i].owners.clear();
            block[i].entries.clear();
            proposer.propose(worker, first + i, block[i]);
          });
      workers.forEach(
          entered.length,
          (worker, part) -> {
            for (int i = 0; i < size; i++) {
              entered[part] += apply(block[i], part, entered.length);
            }
          });
    }
    return Arrays.stream(entered).sum();
  }

  /** Returns the nearest nodes of a pool that no earlier call returned. */
  int[] visit(int owner, int limit) {
    return nearest(owner, limit, FRESH);
  }

  /** Returns the nearest nodes of a pool that {@link #visit} has returned. */
  int[] visited(int owner, int limit) {
    return nearest(owner, limit, 0);
  }

  /** Appends a pool's nodes as {@link Hit}s, and frees it for good. */
  void drain(int owner, LongArrayList hits) {
    for (int i = 0; i < sizes[owner]; i++) {
      hits.add(hit(owner, pools[owner][i]));
    }
    pools[owner] = LongArrays.EMPTY_ARRAY;
    sizes[owner] = 0;
  }

  /** Sorts {@link Hit}s against the owner as its pool would, best first. */
  void sort(int owner, LongArrayList hits) {
    long[] values = hits.elements();
    for (int i = 0; i < hits.size(); i++) {
      values[i] = entry(owner, Hit.id(values[i]), Hit.score(values[i]));
    }
    Hit.sort(values, hits.size());
    for (int i = 0; i < hits.size(); i++) {
      values[i] = hit(owner, values[i]);
    }
  }

  /** An entry is a hit whose id is twice the steps from the owner, leaving a bit for FRESH. */
  private long entry(int owner, int other, float score) {
    int steps = other - owner;
    return Hit.of(2 * (steps + (steps >> 31 & pools.length)), score) | FRESH;
  }

  private long hit(int owner, long entry) {
    return Hit.of((owner + Hit.id(entry) / 2) % pools.length, Hit.score(entry));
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

  private int apply(Proposals proposals, int part, int parts) {
    int entered = 0;
    for (int i = 0; i < proposals.owners.size(); i++) {
      int owner = proposals.owners.getInt(i);
      if (owner % parts == part && insert(owner, proposals.entries.getLong(i))) {
        entered++;
      }
    }
    return entered;
  }

  private boolean insert(int owner, long entry) {
    long[] pool = pools[owner];
    int size = sizes[owner];
    if (entry <= floors[owner]) {
      return false;
    }
    int found = LongArrays.binarySearch(pool, 0, size, entry, LongComparators.OPPOSITE_COMPARATOR);
    int place = found < 0 ? ~found : found;
    // Most proposals repeat an entry exactly, which spares them the pass over the pool.
    if ((place < size && (pool[place] | FRESH) == entry) || holds(pool, size, entry)) {
      return false;
    }
    int vacated = slotToVacate(pool, size, place, Hit.score(entry));
    if (vacated < place) {
      return false;
    }
    if (vacated == pool.length) {
      pool = Arrays.copyOf(pool, Math.min(capacity, Math.max(MIN_ROOM, 2 * size)));
      pools[owner] = pool;
    }
    System.arraycopy(pool, place, pool, place + 1, vacated - place);
    pool[place] = entry;
    sizes[owner] = Math.max(size, vacated + 1);
    if (sizes[owner] == capacity) {
      floors[owner] = pool[capacity - 1] | FRESH;
    }
    return true;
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

  /** Compares nodes alone, since one pair may be scored twice with different rounding. */
  private static boolean holds(long[] pool, int size, long entry) {
    for (int i = 0; i < size; i++) {
      if ((int) (pool[i] | FRESH) == (int) entry) {
        return true;
      }
    }
    return false;
  }
}
