package io.luceneug.hits;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The best entries so far, by {@link WeightedScore} and then by the lower id, and at most one of
 * each group. It is a heap with the worst on top, and its memory follows the entries and not the
 * goal's {@code k}.
 */
public final class TopHits {
  private final long capacity;
  private final double earlier;
  private final double threshold;
  private final int belowThreshold;

  /** Each group's place in the heap. */
  private final @Nullable Long2IntOpenHashMap places;

  private double[] scores = new double[32];
  private int[] ids = new int[scores.length];
  private long[] groups = new long[scores.length];
  private int size;
  private int earlierOnes;
  private int aboveThreshold;
  private double minScore;

  /** The greatest id that may still enter with exactly the minimum score. */
  private int worstId = Integer.MAX_VALUE;

  /** Keeps the hits of a goal. */
  public TopHits(Goal goal) {
    this(goal, goal.k(), Integer.MAX_VALUE, goal.threshold());
  }

  /** Keeps the hits of a goal, and as many runners-up as the expected hits leave of a width. */
  public static TopHits ofWidth(Goal goal, int expectedHits, int width) {
    return new TopHits(goal, (long) goal.k() + width - expectedHits, width, WeightedScore.NONE);
  }

  private TopHits(Goal goal, long capacity, int belowThreshold, double minScore) {
    this.capacity = capacity;
    this.belowThreshold = belowThreshold;
    this.minScore = minScore;
    earlier = goal.earlier();
    threshold = goal.threshold();
    places = goal.grouped() ? new Long2IntOpenHashMap() : null;
  }

  /** Returns the score that a new entry must reach. It never falls. */
  public double minCompetitiveScore() {
    return minScore;
  }

  public int size() {
    return size;
  }

  /** Returns the id at a place. The places are in no useful order. */
  public int id(int place) {
    return ids[place];
  }

  /** Offers an entry. Its group counts only if the goal is grouped. */
  public void add(double score, int id, long group) {
    if (!(score > minScore || (score == minScore && id <= worstId))) {
      return;
    }
    int place = places == null ? -1 : places.getOrDefault(group, -1);
    if (place >= 0) {
      if (!isBetter(score, id, place)) {
        return;
      }
      count(scores[place], -1);
      sink(place, score, id, group);
    } else {
      if (size == scores.length) {
        scores = ArrayUtil.grow(scores);
        ids = Arrays.copyOf(ids, scores.length);
        groups = Arrays.copyOf(groups, scores.length);
      }
      for (place = size++;
          place > 0 && !isBetter(score, id, (place - 1) / 2);
          place = (place - 1) / 2) {
        move((place - 1) / 2, place);
      }
      put(place, score, id, group);
    }
    count(score, 1);
    while (excess() > 0) {
      dropWorst();
    }
    if (excess() == 0) {
      minScore = scores[0];
      worstId = ids[0];
    }
  }

  /** Adds the entries of another, which is left as it is. */
  public void addAll(TopHits other) {
    for (int place = 0; place < other.size; place++) {
      add(other.scores[place], other.ids[place], other.groups[place]);
    }
  }

  /** Removes the entries, whose ids are documents, and returns them. */
  public Hits drain() {
    int[] docs = new int[size];
    double[] sorted = new double[size];
    while (size > 0) {
      docs[size - 1] = ids[0];
      sorted[size - 1] = scores[0];
      dropWorst();
    }
    return new Hits(docs, sorted);
  }

  private long excess() {
    return Math.max(size - earlierOnes - capacity, (long) size - aboveThreshold - belowThreshold);
  }

  private void count(double score, int change) {
    earlierOnes += score >= earlier ? change : 0;
    aboveThreshold += score >= threshold ? change : 0;
  }

  private void dropWorst() {
    count(scores[0], -1);
    if (places != null) {
      places.remove(groups[0]);
    }
    if (--size > 0) {
      sink(0, scores[size], ids[size], groups[size]);
    }
  }

  private void sink(int from, double score, int id, long group) {
    int place = from;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && isBetter(scores[child], ids[child], child + 1) ? 1 : 0;
      if (!isBetter(score, id, child)) {
        break;
      }
      move(child, place);
      place = child;
    }
    put(place, score, id, group);
  }

  private boolean isBetter(double score, int id, int place) {
    return score > scores[place] || (score == scores[place] && id < ids[place]);
  }

  private void move(int from, int to) {
    put(to, scores[from], ids[from], groups[from]);
  }

  private void put(int place, double score, int id, long group) {
    scores[place] = score;
    ids[place] = id;
    groups[place] = group;
    if (places != null) {
      places.put(group, place);
    }
  }
}
