package io.luceneug.nearest;

import io.luceneug.codes.estimate.ErrorModel;
import io.luceneug.codes.estimate.FineEstimator;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.codes.estimate.Roundings;
import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Ranking;
import io.luceneug.match.Source;
import io.luceneug.plan.Batches;
import io.luceneug.plan.Planner;
import io.luceneug.plan.Route;
import io.luceneug.plan.SourceStats;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores one source's candidates in batches, and passes the good ones to the {@link RescoreStage}
 * and the {@link Beam}. It reads their fine codes, or their full vectors on a route without codes.
 */
final class FineCodeStage {
  final Source source;
  final SourceStats stats;
  final Route route;
  final Planner planner;
  final Workspace workspace;
  final Roundings roundings;
  private final Ranking ranking;
  private final RescoreStage rescoring;
  private final int[] batch = new int[Batches.NODES];
  private int size;
  private RescoreStage.@Nullable Waiting waiting;
  private @Nullable Beam beam;
  private int numberInBeam;

  FineCodeStage(Source source, SourceStats stats, Route route, NearestSearch search) {
    this.source = source;
    this.stats = stats;
    this.route = route;
    planner = search.planner;
    workspace = search.workspace;
    roundings = search.roundings;
    rescoring = search.rescoring;
    ranking = source.ranking();
  }

  /** Offers the nodes to a beam too, which knows this source by a number. */
  void feed(Beam beam, int number) {
    this.beam = beam;
    numberInBeam = number;
  }

  /** Returns the similarity that a node must be able to reach, to be a hit. */
  float minCompetitiveSimilarity() {
    return WeightedScore.similarityFor(rescoring.minCompetitiveScore(), ranking.maxLogWeight());
  }

  /** Returns the similarity from which a node is of use, as a hit or as a runner-up in the beam. */
  float minUsefulSimilarity() {
    float ofHit = minCompetitiveSimilarity();
    return beam == null
        ? ofHit
        : Math.clamp(
            WeightedScore.similarityFor(beam.minCompetitiveScore(), ranking.maxLogWeight()),
            Planner.RUNNER_UP * ofHit,
            ofHit);
  }

  /** Adds some candidates, and returns false once the budget has ended the search. */
  boolean addAll(int[] nodes, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      batch[size++] = nodes[i];
      if (size == batch.length && !flush()) {
        return false;
      }
    }
    return true;
  }

  /** Scores the accepted ones of some matches, and returns as {@link #addAll} does. */
  boolean addMatches(int[] nodes, int count) throws IOException {
    return addAll(nodes, source.candidates().keepAccepted(nodes, count)) && flush();
  }

  /** Scores the candidates that are waiting, and returns as {@link #addAll} does. */
  boolean flush() throws IOException {
    int wanted = size;
    size = 0;
    int granted = wanted == 0 ? 0 : source.budget().grant(wanted);
    if (granted > 0 && route.estimates() && stats.hasCodes()) {
      estimate(granted);
    } else if (granted > 0) {
      scoreExactly(granted);
    }
    return granted == wanted;
  }

  private void scoreExactly(int count) throws IOException {
    float[] similarities = workspace.scores;
    if (stats.isWeightless()) {
      Arrays.fill(similarities, 0); // Without weight, a similarity makes no difference.
    } else {
      if (planner.prefetches(stats)) {
        source.scorers().prefetch(batch, count);
      }
      source.scorers().scoreExactly(batch, similarities, count);
      source.work().floats += count;
    }
    float least = minUsefulSimilarity();
    for (int i = 0; i < count; i++) {
      if (similarities[i] >= least) {
        double score = WeightedScore.of(similarities[i], ranking.logWeight(batch[i]));
        long group = rescoring.addExact(ranking, batch[i], score);
        if (beam != null) {
          beam.offer(numberInBeam, batch[i], group, score);
        }
      }
    }
  }

  private void estimate(int count) throws IOException {
    PreparedTarget target = Objects.requireNonNull(source.scorers().target());
    FineEstimator fine = source.scorers().fine(roundings);
    float[] estimates = workspace.scores;
    float[] scales = workspace.scales;
    fine.estimate(batch, count, workspace.buffer(fine.bufferBytes()), estimates, scales);
    source.work().codes += count;

    ErrorModel errors = fine.errors();
    float minBound = target.minRawScore(minCompetitiveSimilarity());
    float minEstimate = target.minRawScore(minUsefulSimilarity());
    float margin =
        planner.parameters().fineConfidence()
            * errors.standardError(target.variance(minBound, target.squaredLength()));
    float bias = Float.NaN;
    for (int i = 0; i < count; i++) {
      if (estimates[i] + scales[i] * margin >= minBound || estimates[i] >= minEstimate) {
        bias = Float.isNaN(bias) ? rescoring.selectionBias(count) : bias;
        offer(batch[i], estimates[i], scales[i], bias, target, errors);
      }
    }
  }

  private void offer(
      int node,
      float estimate,
      float scale,
      float selectionBias,
      PreparedTarget target,
      ErrorModel errors)
      throws IOException {
    double error = scale * errors.standardError(target.variance(estimate, target.squaredLength()));
    double logWeight = ranking.logWeight(node);
    double score = WeightedScore.of(target.similarity(estimate, 0), logWeight);
    double best = estimate + planner.parameters().fineConfidence() * error;
    double upper = WeightedScore.of(target.similarity(best, 1), logWeight);
    if (upper >= rescoring.minCompetitiveScore()
        || (beam != null && score >= beam.minCompetitiveScore())) {
      // If the estimate is too high, the vector is farther away and its error larger than it seems.
      double step = scale * errors.codeError();
      double worst =
          estimate - selectionBias * (error + 2 * target.ratio() * selectionBias * step * step);
      double lower = WeightedScore.of(target.similarity(worst, -1), logWeight);
      long group = rescoring.groupOf(ranking, node, lower);
      if (waiting == null) {
        waiting = rescoring.newList(source);
      }
      rescoring.add(waiting, node, group, lower, score, upper);
      if (beam != null) {
        beam.offer(numberInBeam, node, group, score);
      }
    }
  }
}
