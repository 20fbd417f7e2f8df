package io.luceneug.nearest.hits;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The best entries so far, by {@link Rank} and then by the lower id, and at most one of each group.
 * It is a heap with the worst on top, and its memory follows the entries and not the goal's {@code
 * k}.
 */
public final class Leaders {
  private final long capacity;
  private final double earlier;
  private final double threshold;
  private final int belowThreshold;

  /** Each group's place in the heap. */
  private final @Nullable Long2IntOpenHashMap places;

  private double[] ranks = new double[32];
  private int[] ids = new int[ranks.length];
  private long[] groups = new long[ranks.length];
  private int size;
  private int earlierOnes;
  private int aboveThreshold;
  private double floor;

  /** The greatest id that may still enter with the floor's own rank. */
  private int floorId = Integer.MAX_VALUE;

  /** Keeps the hits of a goal. */
  public Leaders(Goal goal) {
    this(goal, goal.k(), Integer.MAX_VALUE, goal.threshold());
  }

  /** Keeps the hits of a goal, and so many runners-up that they are at least a width in all. */
  public static Leaders ofWidth(Goal goal, int width) {
    return new Leaders(goal, (long) goal.k() + width - goal.expectedHits(), width, Rank.NONE);
  }

  private Leaders(Goal goal, long capacity, int belowThreshold, double floor) {
    this.capacity = capacity;
    this.belowThreshold = belowThreshold;
    this.floor = floor;
    earlier = goal.earlier();
    threshold = goal.threshold();
    places = goal.grouped() ? new Long2IntOpenHashMap() : null;
  }

  /** Returns the rank that a new entry must reach. It never falls. */
  public double floor() {
    return floor;
  }

  public int size() {
    return size;
  }

  /** Returns the id at a place. The places are in no useful order. */
  public int id(int place) {
    return ids[place];
  }

  /** Offers an entry. Its group counts only if the goal is grouped. */
  public void add(double rank, int id, long group) {
    if (!(rank > floor || (rank == floor && id <= floorId))) {
      return;
    }
    int place = places == null ? -1 : places.getOrDefault(group, -1);
    if (place >= 0) {
      if (!isBetter(rank, id, place)) {
        return;
      }
      count(ranks[place], -1);
      sink(place, rank, id, group);
    } else {
      if (size == ranks.length) {
        ranks = ArrayUtil.grow(ranks);
        ids = Arrays.copyOf(ids, ranks.length);
        groups = Arrays.copyOf(groups, ranks.length);
      }
      for (place = size++;
          place > 0 && !isBetter(rank, id, (place - 1) / 2);
          place = (place - 1) / 2) {
        move((place - 1) / 2, place);
      }
      put(place, rank, id, group);
    }
    count(rank, 1);
    while (excess() > 0) {
      dropWorst();
    }
    if (excess() == 0) {
      floor = ranks[0];
      floorId = ids[0];
    }
  }

  /** Adds the entries of another, which is left as it is. */
  public void addAll(Leaders other) {
    for (int place = 0; place < other.size; place++) {
      add(other.ranks[place], other.ids[place], other.groups[place]);
    }
  }

  /** Removes the entries, whose ids are documents, and returns them. */
  public Hits drain() {
    int[] docs = new int[size];
    double[] sorted = new double[size];
    while (size > 0) {
      docs[size - 1] = ids[0];
      sorted[size - 1] = ranks[0];
      dropWorst();
    }
    return new Hits(docs, sorted);
  }

  private long excess() {
    return Math.max(size - earlierOnes - capacity, (long) size - aboveThreshold - belowThreshold);
  }

  private void count(double rank, int change) {
    earlierOnes += rank >= earlier ? change : 0;
    aboveThreshold += rank >= threshold ? change : 0;
  }

  private void dropWorst() {
    count(ranks[0], -1);
    if (places != null) {
      places.remove(groups[0]);
    }
    if (--size > 0) {
      sink(0, ranks[size], ids[size], groups[size]);
    }
  }

  private void sink(int from, double rank, int id, long group) {
    int place = from;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && isBetter(ranks[child], ids[child], child + 1) ? 1 : 0;
      if (!isBetter(rank, id, child)) {
        break;
      }
      move(child, place);
      place = child;
    }
    put(place, rank, id, group);
  }

  private boolean isBetter(double rank, int id, int place) {
    return rank > ranks[place] || (rank == ranks[place] && id < ids[place]);
  }

  private void move(int from, int to) {
    put(to, ranks[from], ids[from], groups[from]);
  }

  private void put(int place, double rank, int id, long group) {
    ranks[place] = rank;
    ids[place] = id;
    groups[place] = group;
    if (places != null) {
      places.put(group, place);
    }
  }
}
