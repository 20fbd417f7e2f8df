package io.luceneug.nearest;

import io.luceneug.codes.Closeness;
import io.luceneug.codes.ErrorModel;
import io.luceneug.codes.FineEstimator;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.nearest.source.Ranking;
import io.luceneug.nearest.source.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores one source's candidates by their fine codes, or else by their full vectors, and passes the
 * good ones to the shortlist and the beam.
 */
final class SecondLook {
  /** A node that has less than this share of a hit's similarity says nothing about the hits. */
  private static final float RUNNER_UP = 0.5f;

  /**
   * The full vectors of so few candidates lie far apart, so each is asked for. More are left to the
   * readahead, which spares a scan in memory the asking.
   */
  private static final int MOST_PREFETCHED = 1000;

  private final Source source;
  private final Ranking ranking;
  private final boolean onCodes;
  private final float confidence;
  private final Shortlist shortlist;
  private final Beam.@Nullable Entrance beam;
  private final Workspace workspace;
  private final int[] batch = new int[FineEstimator.BATCH];
  private int size;
  private Shortlist.@Nullable Waiting waiting;

  SecondLook(
      Source source,
      boolean onCodes,
      StopRule rule,
      Shortlist shortlist,
      Beam.@Nullable Entrance beam,
      Workspace workspace) {
    this.source = source;
    this.onCodes = onCodes;
    this.shortlist = shortlist;
    this.beam = beam;
    this.workspace = workspace;
    ranking = source.ranking();
    confidence = rule.fineConfidence();
  }

  /** Returns the similarity that a node must be able to reach, to be a hit. */
  float possible() {
    return Rank.similarityFor(shortlist.floor(), ranking.leastHalvings());
  }

  /** Returns the similarity from which a mere estimate is worth a look. */
  float likely() {
    float possible = possible();
    return beam == null
        ? possible
        : Math.clamp(
            Rank.similarityFor(beam.floor(), ranking.leastHalvings()),
            RUNNER_UP * possible,
            possible);
  }

  /** Adds a candidate, and returns false once the budget has ended the search. */
  boolean add(int node) throws IOException {
    batch[size++] = node;
    return size < batch.length || flush();
  }

  /** Looks at the accepted ones of some matches, and returns as {@link #add} does. */
  boolean addMatches(int[] nodes, int count) throws IOException {
    for (int i = 0, accepted = source.candidates().keepAccepted(nodes, count); i < accepted; i++) {
      if (!add(nodes[i])) {
        return false;
      }
    }
    return flush();
  }

  /** Looks at the candidates that are waiting, and returns as {@link #add} does. */
  boolean flush() throws IOException {
    int wanted = size;
    size = 0;
    int granted = wanted == 0 ? 0 : source.budget().grant(wanted);
    if (granted > 0 && onCodes) {
      estimate(granted);
    } else if (granted > 0) {
      score(granted);
    }
    return granted == wanted;
  }

  private void score(int count) throws IOException {
    float[] scores = workspace.scores;
    if (ranking.leastHalvings() == Double.POSITIVE_INFINITY) {
      Arrays.fill(scores, 0); // Without weight, a similarity makes no difference.
    } else {
      if (source.candidates().count() <= MOST_PREFETCHED) {
        source.scorers().prefetch(batch, count);
      }
      source.scorers().exact().score(batch, scores, count);
      source.work().floats += count;
    }
    float least = likely();
    for (int i = 0; i < count; i++) {
      if (scores[i] >= least) {
        double rank = Rank.of(scores[i], ranking.halvings(batch[i]));
        if (rank >= shortlist.floor() || (beam != null && rank >= beam.floor())) {
          long group = shortlist.groupOf(ranking, batch[i], rank);
          if (rank >= shortlist.floor()) {
            shortlist.addExact(ranking.doc(batch[i]), group, rank);
          }
          if (beam != null) {
            beam.offer(batch[i], group, rank);
          }
        }
      }
    }
  }

  private void estimate(int count) throws IOException {
    Closeness closeness = Objects.requireNonNull(source.scorers().closeness());
    FineEstimator fine = source.scorers().fine();
    float[] estimates = workspace.scores;
    float[] scales = workspace.scales;
    fine.estimate(batch, count, workspace.buffer(fine.bufferBytes()), estimates, scales);
    source.work().codes += count;
    ErrorModel errors = fine.errors();
    float possible = closeness.cut(possible());
    float likely = closeness.cut(likely());
    float margin =
        confidence * errors.standardError(closeness.exposure(possible, closeness.squaredLength()));
    float luck = Float.NaN;
    for (int i = 0; i < count; i++) {
      if (estimates[i] + scales[i] * margin >= possible || estimates[i] >= likely) {
        luck = Float.isNaN(luck) ? shortlist.luck(count) : luck;
        offer(batch[i], estimates[i], scales[i], luck, closeness, errors);
      }
    }
  }

  private void offer(
      int node, float estimate, float scale, float luck, Closeness closeness, ErrorModel errors)
      throws IOException {
    double most = closeness.squaredLength();
    double error = scale * errors.standardError(closeness.exposure(estimate, most));
    // If the estimate is too high, the vector is also more exposed than it seems.
    double step = scale * errors.codeError();
    double worse = error + 2 * closeness.ratio() * luck * step * step;
    double halvings = ranking.halvings(node);
    double rank = Rank.of(closeness.similarity(estimate, 0), halvings);
    double upper = Rank.of(closeness.similarity(estimate + confidence * error, 1), halvings);
    boolean enters = beam != null && rank >= beam.floor();
    if (enters || upper >= shortlist.floor()) {
      double lower = Rank.of(closeness.similarity(estimate - luck * worse, -1), halvings);
      long group = shortlist.groupOf(ranking, node, lower);
      if (waiting == null) {
        waiting = shortlist.newList(source);
      }
      shortlist.add(waiting, node, group, lower, rank, upper);
      if (enters && beam != null) {
        beam.offer(node, group, rank);
      }
    }
  }
}
