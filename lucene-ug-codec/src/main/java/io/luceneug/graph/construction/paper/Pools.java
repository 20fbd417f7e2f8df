package io.luceneug.graph.construction.paper;

import io.luceneug.graph.Hit;
import io.luceneug.graph.construction.Workers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Arrays;

/**
 * For each node, the nearest few of the other nodes that were proposed to it.
 *
 * <p>Among equal scores, a node prefers those that follow it most closely, in a circle. So copies
 * of one vector link up in a ring, and do not all point at the first of them. Equal scores get only
 * a share of a pool, so that the ring also has edges that lead out of it.
 */
abstract sealed class Pools permits NearestPools, RepairPools {
  /** Set in every new entry. It takes no part in their order. */
  static final long FRESH = 1;

  /** Bounds the proposals that wait. It is fixed, so that results do not depend on the workers. */
  private static final int BLOCK = 128;

  private static final int MIN_ROOM = 16;

  /** Makes one node's proposals. It must not depend on which worker runs it. */
  @FunctionalInterface
  interface Proposer {
    void propose(int worker, int node, Proposals proposals) throws IOException;
  }

  /** Entries that wait until no thread is reading the pools. */
  final class Proposals {
    private int[] owners = new int[MIN_ROOM];
    private long[] entries = new long[MIN_ROOM];
    private int size;

    /** Proposes another node to the owner's pool. */
    void add(int owner, int other, float score) {
      if (size == owners.length) {
        owners = Arrays.copyOf(owners, 2 * size);
        entries = Arrays.copyOf(entries, 2 * size);
      }
      long entry = entry(owner, other, score);
      owners[size] = owner;
      entries[size] = entry;
      size += precedes(entry, floors[owner]);
    }
  }

  final int capacity;
  final int maxTies;
  final long[][] pools;
  final int[] sizes;

  /**
   * What an entry must beat in each pool, kept together because many proposals read nothing else.
   */
  final long[] floors;

  Pools(int nodes, int capacity) {
    this.capacity = capacity;
    maxTies = Math.max(2, capacity / 4);
    pools = new long[nodes][];
    Arrays.fill(pools, LongArrays.EMPTY_ARRAY);
    sizes = new int[nodes];
    floors = new long[nodes];
    Arrays.fill(floors, capacity == 0 ? Long.MAX_VALUE : Long.MIN_VALUE);
  }

  /** Offers a pool some entries, and returns how many it took. */
  abstract int offer(int owner, long[] entries, int from, int to);

  /**
   * Runs the proposer for every node, and returns the number of proposals that entered a pool.
   *
   * @param order of the nodes. The pools come out the same in any
   */
  final long fill(Workers workers, int[] order, Proposer proposer) throws IOException {
    Proposals[] block = new Proposals[Math.min(BLOCK, pools.length)];
    Arrays.setAll(block, i -> new Proposals());
    long[] entered = new long[workers.count()];
    for (int done = 0; done < pools.length; done += BLOCK) {
      int first = done;
      int size = Math.min(BLOCK, pools.length - done);
      workers.forEach(
          size,
          (worker, i) -> {
            block[i].size = 0;
            proposer.propose(worker, order[first + i], block[i]);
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

  /** Appends a pool's nodes as {@link Hit}s, best first, and frees it for good. */
  void drain(int owner, LongArrayList hits) {
    for (int i = 0; i < sizes[owner]; i++) {
      hits.add(hit(owner, pools[owner][i]));
    }
    pools[owner] = LongArrays.EMPTY_ARRAY;
    sizes[owner] = 0;
  }

  /**
   * Sorts {@link Hit}s against the owner as its pool would, best first.
   *
   * @param sorted how many at the front are in that order already
   */
  final void sort(int owner, LongArrayList hits, int sorted) {
    long[] values = hits.elements();
    long[] rest = new long[hits.size() - sorted];
    Arrays.setAll(rest, i -> entry(owner, values[sorted + i]));
    Arrays.sort(rest);
    int place = hits.size();
    int front = sorted;
    for (long entry : rest) {
      while (front > 0 && entry(owner, values[front - 1]) < entry) {
        values[--place] = values[--front];
      }
      values[--place] = hit(owner, entry);
    }
  }

  /**
   * Returns 1 if the first entry is the better, and otherwise 0. A branch here is seldom predicted.
   */
  static int precedes(long entry, long other) {
    return (int) (((other >> 1) - (entry >> 1)) >>> 63);
  }

  /** Returns a pool, with room for so many entries, or at most the limit. */
  final long[] withRoom(int owner, int needed, int limit) {
    if (pools[owner].length < needed) {
      pools[owner] =
          Arrays.copyOf(pools[owner], Math.min(limit, Math.max(MIN_ROOM, 2 * pools[owner].length)));
    }
    return pools[owner];
  }

  final long hit(int owner, long entry) {
    int other = owner + Hit.id(entry) / 2 - pools.length;
    return Hit.of(other + (other >> 31 & pools.length), Hit.score(entry));
  }

  private long entry(int owner, long hit) {
    return entry(owner, Hit.id(hit), Hit.score(hit));
  }

  /** An entry is a hit whose id is twice the steps from the owner, leaving a bit for FRESH. */
  private long entry(int owner, int other, float score) {
    int steps = other - owner;
    return Hit.of(2 * (steps + (steps >> 31 & pools.length)), score) | FRESH;
  }

  private int apply(Proposals proposals, int part, int parts) {
    int entered = 0;
    int from = 0;
    for (int to = 1; to <= proposals.size; to++) {
      int owner = proposals.owners[from];
      if (to == proposals.size || proposals.owners[to] != owner) {
        if (parts == 1 || owner % parts == part) {
          entered += offer(owner, proposals.entries, from, to);
        }
        from = to;
      }
    }
    return entered;
  }
}
