package io.luceneug.nearest;

import io.luceneug.hits.Goal;
import io.luceneug.hits.TopHits;
import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Ranking;
import io.luceneug.match.Source;
import io.luceneug.plan.Batches;
import io.luceneug.plan.Planner;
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
 * The nodes of all sources that could be hits, and the minimum competitive score that they set.
 * Those that have only an estimate wait here until the end, so that their full vectors are read
 * together.
 */
final class RescoreStage {
  /** No distance or cosine scores more, even as rounded. */
  private static final float BEST_BOUNDED_SIMILARITY = 1.001f;

  private static final float LN_2 = (float) Math.log(2);

  /** Stands for a group that has not been read, which can cost as much as many full vectors. */
  static final long UNREAD = Long.MIN_VALUE;

  private final Goal goal;
  private final int expectedHits;
  private final TopHits hits;

  /** The best lower bounds. Their ids are places in {@link #estimates}. */
  private final TopHits lowerBounds;

  private final DoubleArrayList estimates = new DoubleArrayList(64);

  /** The score that the best of each group is known to reach. */
  private final @Nullable Long2DoubleOpenHashMap groupScores;

  private final List<Waiting> waiting = new ArrayList<>();

  /** The number of nodes that have been in the running. */
  private int rivals;

  /** One source's nodes, each with an upper bound on its score and with its group. */
  record Waiting(
      Source source, IntArrayList nodes, DoubleArrayList upperBounds, LongArrayList groups) {}

  RescoreStage(Planner planner) {
    goal = planner.goal();
    expectedHits = planner.expectedHits();
    hits = new TopHits(goal);
    lowerBounds = new TopHits(goal);
    groupScores = goal.grouped() ? new Long2DoubleOpenHashMap() : null;
  }

  /** Returns the score that a node must be able to reach. */
  double minCompetitiveScore() {
    return Math.max(hits.minCompetitiveScore(), lowerBounds.minCompetitiveScore());
  }

  /** Returns whether a source's weights leave it no chance. */
  boolean cannotCompete(Source source) {
    double logWeight = source.ranking().maxLogWeight();
    if (logWeight == 0) {
      return false;
    }
    float needed = WeightedScore.similarityFor(minCompetitiveScore(), logWeight);
    return switch (source.scorers().field().getVectorSimilarityFunction()) {
      case EUCLIDEAN, COSINE -> needed > BEST_BOUNDED_SIMILARITY;
      case DOT_PRODUCT, MAXIMUM_INNER_PRODUCT -> needed > Float.MAX_VALUE;
    };
  }

  /**
   * Returns by how many standard errors the best estimates may be too high, with so many more nodes
   * in the running. The more compete for each hit, the more of those that seem best owe that to
   * their errors.
   */
  float selectionBias(int more) {
    // This is √(2 ln n). The bits of a float are near enough to its logarithm, and far cheaper.
    float perHit = 2 + (rivals + more) / (float) expectedHits;
    float doublings = (Float.floatToRawIntBits(perHit) - Float.floatToRawIntBits(1)) * 0x1p-23f;
    return (float) Math.sqrt(2 * LN_2 * doublings);
  }

  /** Returns a node's group if even its lower bound is competitive, or else {@link #UNREAD}. */
  long groupOf(Ranking ranking, int node, double lower) throws IOException {
    if (!goal.grouped()) {
      return 0;
    }
    return lower >= minCompetitiveScore() ? ranking.group(node) : UNREAD;
  }

  Waiting newList(Source source) {
    waiting.add(
        new Waiting(source, new IntArrayList(32), new DoubleArrayList(32), new LongArrayList(32)));
    return waiting.getLast();
  }

  /** Adds a node whose score is known to lie between two bounds. */
  void add(Waiting list, int node, long group, double lower, double estimate, double upper) {
    if (upper < minCompetitiveScore() || !raiseGroup(group, lower, upper)) {
      return;
    }
    rivals++;
    list.nodes.add(node);
    list.upperBounds.add(upper);
    list.groups.add(group);
    // One that may belong to an earlier page takes no place from this one.
    double bound = upper >= goal.earlier() ? Math.max(lower, goal.earlier()) : lower;
    if (group != UNREAD && bound >= lowerBounds.minCompetitiveScore()) {
      lowerBounds.add(bound, estimates.size(), group);
      estimates.add(estimate);
    }
  }

  /** Adds a node whose score is exact, and returns as {@link #groupOf} does. */
  long addExact(Ranking ranking, int node, double score) throws IOException {
    long group = groupOf(ranking, node, score);
    if (score >= minCompetitiveScore()) {
      hits.add(score, ranking.doc(node), group);
    }
    return group;
  }

  /**
   * Scores the full vectors of the nodes that could be hits, and returns the hits. It first reads
   * all that could beat the best estimates. Only if those were too high does it read more.
   */
  TopHits finish() throws IOException {
    double worstEstimate =
        lowerBounds.minCompetitiveScore() > goal.threshold()
            ? Double.POSITIVE_INFINITY
            : WeightedScore.NONE;
    for (int place = 0; place < lowerBounds.size(); place++) {
      worstEstimate = Math.min(worstEstimate, estimates.getDouble(lowerBounds.id(place)));
    }
    rescore(Math.max(worstEstimate, minCompetitiveScore()));
    rescore(hits.minCompetitiveScore());
    return hits;
  }

  private void rescore(double least) throws IOException {
    int[] counts = new int[waiting.size()];
    for (int i = 0; i < counts.length; i++) {
      Waiting list = waiting.get(i);
      counts[i] = moveToFront(list, least);
      list.source.scorers().prefetch(list.nodes.elements(), counts[i]);
    }
    int[] nodes = new int[Batches.NODES];
    float[] similarities = new float[Batches.NODES];
    for (int i = 0; i < counts.length; i++) {
      Waiting list = waiting.get(i);
      Source source = list.source;
      for (int first = 0;
          first < counts[i] && (first == 0 || !source.budget().isSpent());
          first += Batches.NODES) {
        int size = Math.min(Batches.NODES, counts[i] - first);
        list.nodes.getElements(first, nodes, 0, size);
        source.scorers().scoreExactly(nodes, similarities, size);
        source.work().floats += size;
        for (int j = 0; j < size; j++) {
          double score = WeightedScore.of(similarities[j], source.ranking().logWeight(nodes[j]));
          long group = list.groups.getLong(first + j);
          if (score >= hits.minCompetitiveScore()) {
            group = group == UNREAD ? source.ranking().group(nodes[j]) : group;
            raiseGroup(group, score, score);
            hits.add(score, source.ranking().doc(nodes[j]), group);
          }
          list.upperBounds.set(first + j, Double.NaN);
        }
      }
    }
  }

  /** Moves the nodes that could reach a score, and lead their groups, to the front of a list. */
  private int moveToFront(Waiting list, double least) {
    int count = 0;
    for (int i = 0; i < list.nodes.size(); i++) {
      double upper = list.upperBounds.getDouble(i);
      if (upper >= least && raiseGroup(list.groups.getLong(i), WeightedScore.NONE, upper)) {
        IntArrays.swap(list.nodes.elements(), i, count);
        DoubleArrays.swap(list.upperBounds.elements(), i, count);
        LongArrays.swap(list.groups.elements(), i, count++);
      }
    }
    return count;
  }

  /** Notes a node's bounds, and returns whether it could be the best of its group. */
  private boolean raiseGroup(long group, double lower, double upper) {
    if (groupScores == null || group == UNREAD) {
      return true;
    }
    double known = groupScores.getOrDefault(group, WeightedScore.NONE);
    if (lower > known) {
      groupScores.put(group, lower);
    }
    return upper >= known;
  }
}
