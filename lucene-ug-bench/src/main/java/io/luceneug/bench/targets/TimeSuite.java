package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.GeometricMean;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.time.Duel;
import io.luceneug.bench.time.Revisions;
import io.luceneug.bench.time.SetQueries;
import io.luceneug.bench.time.TimeIndex;
import io.luceneug.bench.time.TimeQueries;
import io.luceneug.bench.time.Versions;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Holds the features for time to their targets. */
final class TimeSuite {
  private TimeSuite() {}

  static List<Target> run(Lab lab, Corpus corpus) throws IOException {
    try (ScratchIndex scratch = ScratchIndex.empty(lab);
        var index = new TimeIndex(corpus, scratch.path())) {
      var queries = new TimeQueries(lab, index);
      List<Duel> decay = queries.decay();
      List<Duel> second = queries.secondInterval();
      List<Duel> ranges = queries.endpointRanges();
      Revisions revisions = Revisions.measure(lab, index);
      String data = corpus.name();
      double recall = lab.protocol().recall();
      return List.of(
          Target.atLeast(10, "Revising, times replacing", data, revisions.speedOverReplacing()),
          Target.atLeast(
              0.5,
              "Least share of speed kept, a fifth revised",
              data,
              least(revisions.searches(), Duel::ratio)),
          Target.atLeast(
              recall,
              "Least default recall, a fifth revised",
              data,
              least(revisions.searches(), Duel::defaultRecall)),
          Target.atLeast(
              1.0 / 3, "Least share of speed kept with decay", data, least(decay, Duel::ratio)),
          Target.atLeast(
              recall, "Least default recall with decay", data, least(decay, Duel::defaultRecall)),
          Target.atLeast(
              3,
              "A second interval, times a LongRange filter",
              data,
              GeometricMean.of(second, Duel::ratio)),
          Target.atLeast(
              1,
              "Least speed of an endpoint's range, times a filter",
              data,
              least(ranges, Duel::ratio)),
          Target.atMost(
              0, "Repeated or rising hits, and short pages", data, queries.faultsInPages()));
    }
  }

  static List<Target> versions(Lab lab, Corpus corpus) throws IOException {
    try (ScratchIndex scratch = ScratchIndex.empty(lab)) {
      List<Duel> duels = new Versions(lab, corpus).measure(scratch.path());
      String data = corpus.name();
      return List.of(
          Target.atLeast(
              0.96, "Least default recall of groups", data, least(duels, Duel::defaultRecall)),
          Target.atMost(
              3, "Most time to collapse, times not to", data, 1 / least(duels, Duel::ratio)));
    }
  }

  private static double least(List<Duel> duels, ToDoubleFunction<Duel> figure) {
    return duels.stream().mapToDouble(figure).min().orElseThrow();
  }

  static List<Target> sets(Lab lab, Corpus points) throws IOException {
    try (ScratchIndex scratch = ScratchIndex.empty(lab)) {
      var queries = new SetQueries(lab, points, scratch.path());
      SetQueries.Periods periods = queries.periods();
      Duel windows = queries.windows();
      String data = points.name();
      return List.of(
          Target.atLeast(
              4, "Twelve periods, times a LongRange filter", data, periods.duel().ratio()),
          Target.atMost(2, "Twelve periods, times stock's bytes", data, periods.size()),
          Target.atMost(6, "A thousand windows, times the time of one", data, 1 / windows.ratio()),
          Target.atLeast(
              0.96,
              "Least default recall of both",
              data,
              least(List.of(periods.duel(), windows), Duel::defaultRecall)));
    }
  }
}
