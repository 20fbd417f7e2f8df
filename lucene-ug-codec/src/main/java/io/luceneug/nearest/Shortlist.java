package io.luceneug.nearest;

import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Leaders;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.nearest.source.Ranking;
import io.luceneug.nearest.source.Source;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of all sources that could be hits, and the floor that they set for others. Those that
 * have only an estimate wait here until the end, so that their full vectors are read together.
 */
final class Shortlist {
  /** No distance or cosine scores more, even as rounded. */
  private static final float BEST_BOUNDED_SIMILARITY = 1.001f;

  private static final int BATCH = 32;

  /** Stands for a group that has not been read, which can cost as much as many full vectors. */
  static final long UNREAD = Long.MIN_VALUE;

  private final Goal goal;
  private final Leaders hits;

  /** The best lower bounds. Their ids are places in {@link #estimates}. */
  private final Leaders bounds;

  private final DoubleArrayList estimates = new DoubleArrayList(64);

  /** What the best of each group is known to reach. */
  private final @Nullable Long2DoubleOpenHashMap groupFloors;

  private final List<Waiting> waiting = new ArrayList<>();
  private int rivals;

  /** One source's nodes, each with an upper bound on its rank and with its group. */
  record Waiting(
      Source source, IntArrayList nodes, DoubleArrayList ceilings, LongArrayList groups) {}

  Shortlist(Goal goal) {
    this.goal = goal;
    hits = new Leaders(goal);
    bounds = new Leaders(goal);
    groupFloors = goal.grouped() ? new Long2DoubleOpenHashMap() : null;
  }

  /** Returns the rank that a node must be able to reach. */
  double floor() {
    return Math.max(hits.floor(), bounds.floor());
  }

  /** Returns whether a source's weights leave it no chance. */
  boolean outweighs(Source source) {
    double halvings = source.ranking().leastHalvings();
    if (halvings == 0) {
      return false;
    }
    float needed = Rank.similarityFor(floor(), halvings);
    return switch (source.scorers().field().getVectorSimilarityFunction()) {
      case EUCLIDEAN, COSINE -> needed > BEST_BOUNDED_SIMILARITY;
      case DOT_PRODUCT, MAXIMUM_INNER_PRODUCT -> needed > Float.MAX_VALUE;
    };
  }

  /**
   * Returns by how many standard errors the best estimates may be too high, with so many more nodes
   * in the running. The more compete for each hit, the luckier are those that seem best.
   */
  float luck(int more) {
    // This is √(2 ln n). The bits of a float are near enough to its logarithm, and far cheaper.
    float perHit = 2 + (rivals + more) / (float) goal.expectedHits();
    float doublings = (Float.floatToRawIntBits(perHit) - Float.floatToRawIntBits(1)) * 0x1p-23f;
    return (float) Math.sqrt(1.386f * doublings);
  }

  /** Returns a node's group if it is sure of a rank that could raise the floor, or else UNREAD. */
  long groupOf(Ranking ranking, int node, double lower) throws IOException {
    if (!goal.grouped()) {
      return 0;
    }
    return lower >= floor() ? ranking.group(node) : UNREAD;
  }

  Waiting newList(Source source) {
    waiting.add(
        new Waiting(source, new IntArrayList(32), new DoubleArrayList(32), new LongArrayList(32)));
    return waiting.getLast();
  }

  /** Adds a node whose rank is known to lie between two bounds. */
  void add(Waiting list, int node, long group, double lower, double estimate, double upper) {
    if (upper < floor() || !raiseGroup(group, lower, upper)) {
      return;
    }
    rivals++;
    list.nodes.add(node);
    list.ceilings.add(upper);
    list.groups.add(group);
    // One that may belong to an earlier page takes no place from this one.
    double bound = upper >= goal.earlier() ? Math.max(lower, goal.earlier()) : lower;
    if (group != UNREAD && bound >= bounds.floor()) {
      bounds.add(bound, estimates.size(), group);
      estimates.add(estimate);
    }
  }

  void addExact(Ranking ranking, int node, float similarity) throws IOException {
    double rank = Rank.of(similarity, ranking.halvings(node));
    if (rank >= floor()) {
      addExact(ranking.doc(node), groupOf(ranking, node, rank), rank);
    }
  }

  void addExact(int doc, long group, double rank) {
    hits.add(rank, doc, group);
  }

  /**
   * Scores the full vectors of the nodes that could be hits, and returns the hits. It first reads
   * all that could beat the best estimates. Only if those were too high does it read more.
   */
  Leaders rescore() throws IOException {
    double likely = bounds.floor() > goal.threshold() ? Double.POSITIVE_INFINITY : Rank.NONE;
    for (int place = 0; place < bounds.size(); place++) {
      likely = Math.min(likely, estimates.getDouble(bounds.id(place)));
    }
    rescore(Math.max(likely, floor()));
    rescore(hits.floor());
    return hits;
  }

  private void rescore(double least) throws IOException {
    int[] counts = new int[waiting.size()];
    for (int i = 0; i < counts.length; i++) {
      Waiting list = waiting.get(i);
      counts[i] = moveToFront(list, least);
      list.source.scorers().prefetch(list.nodes.elements(), counts[i]);
    }
    int[] nodes = new int[BATCH];
    float[] scores = new float[BATCH];
    for (int i = 0; i < counts.length; i++) {
      Waiting list = waiting.get(i);
      Source source = list.source;
      for (int first = 0;
          first < counts[i] && (first == 0 || !source.budget().isSpent());
          first += BATCH) {
        int size = Math.min(BATCH, counts[i] - first);
        list.nodes.getElements(first, nodes, 0, size);
        source.scorers().exact().score(nodes, scores, size);
        source.work().floats += size;
        for (int j = 0; j < size; j++) {
          double rank = Rank.of(scores[j], source.ranking().halvings(nodes[j]));
          long group = list.groups.getLong(first + j);
          if (rank >= hits.floor()) {
            group = group == UNREAD ? source.ranking().group(nodes[j]) : group;
            raiseGroup(group, rank, rank);
            hits.add(rank, source.ranking().doc(nodes[j]), group);
          }
          list.ceilings.set(first + j, Double.NaN);
        }
      }
    }
  }

  /** Moves the nodes that could reach a rank, and lead their groups, to the front of a list. */
  private int moveToFront(Waiting list, double least) {
    int count = 0;
    for (int i = 0; i < list.nodes.size(); i++) {
      double ceiling = list.ceilings.getDouble(i);
      if (ceiling >= least && raiseGroup(list.groups.getLong(i), Rank.NONE, ceiling)) {
        IntArrays.swap(list.nodes.elements(), i, count);
        DoubleArrays.swap(list.ceilings.elements(), i, count);
        LongArrays.swap(list.groups.elements(), i, count++);
      }
    }
    return count;
  }

  /** Notes a node's bounds, and returns whether it could be the best of its group. */
  private boolean raiseGroup(long group, double lower, double upper) {
    if (groupFloors == null || group == UNREAD) {
      return true;
    }
    double known = groupFloors.getOrDefault(group, Rank.NONE);
    if (lower > known) {
      groupFloors.put(group, lower);
    }
    return upper >= known;
  }
}
