package io.luceneug.bench.targets;

import static io.luceneug.bench.targets.Target.atLeast;

import io.luceneug.bench.comparison.Comparison;
import io.luceneug.bench.comparison.Contest;
import io.luceneug.bench.comparison.GeometricMean;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Tag;
import io.luceneug.bench.dataset.Distribution;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The suites that set our query against every stock way.
 *
 * @param speedShare the share of each mean speed ratio that is asked for
 */
record SearchSuites(Lab lab, Corpora corpora, double speedShare) {
  private static final Layout CHURNED = new Layout.Churned(30);

  List<Target> quick() throws IOException {
    Comparison quick = compare(corpora.quick(), Layout.ONE_SEGMENT);
    return List.of(overUsualFilter(3, quick.title(), List.of(quick)), defaultRecall(quick));
  }

  List<Target> million() throws IOException {
    Corpus corpus = corpora.million();
    List<Target> targets = targets(16, 7, compare(corpus, Layout.ONE_SEGMENT));
    targets.add(Limit.measure(lab, corpus));
    return targets;
  }

  List<Target> changes() throws IOException {
    return targets(14, 11, compare(corpora.changes(), Layout.ONE_SEGMENT));
  }

  List<Target> oneSegment() throws IOException {
    List<Corpus> sets = List.of(corpora.tracks(), corpora.fashion(), corpora.points());
    return targets(
        13, 9, "mean of tracks, fashion, sift points", compare(sets, Layout.ONE_SEGMENT));
  }

  List<Target> distributions() throws IOException {
    List<Corpus> sets = new ArrayList<>();
    for (Distribution distribution : Distribution.values()) {
      sets.add(corpora.drawn(distribution));
    }
    return targets(14, 10, "mean of the distributions", compare(sets, Layout.ONE_SEGMENT));
  }

  List<Target> tenSegments() throws IOException {
    List<Corpus> sets = List.of(corpora.tracks(), corpora.lifetimes(500_000));
    return targets(
        14, 7, "mean of tracks, sift lifetimes, 10 segments", compare(sets, Layout.TEN_SEGMENTS));
  }

  List<Target> live() throws IOException {
    List<Corpus> sets = List.of(corpora.changes(), corpora.live());
    return targets(15, 8, "mean of changes, sift lifetimes, live", compare(sets, Layout.LIVE));
  }

  List<Target> liveFilter() throws IOException {
    List<Comparison> both =
        List.of(
            liveWithTag(corpora.changes(), Tag.HALF), liveWithTag(corpora.live(), Tag.TWENTIETH));
    List<Target> targets =
        targets(7, 4.5, "mean of changes, sift lifetimes, live, extra filter", both);
    for (Comparison each : both) {
      double least = each.least(Contest::defaultsOverBestStockWay);
      targets.add(atLeast(1, "Least default speed, times the best stock way", each.title(), least));
    }
    return targets;
  }

  /** The bounds are those of a fresh segment. */
  List<Target> churn() throws IOException {
    return targets(13, 9, compare(corpora.lifetimes(150_000), CHURNED));
  }

  List<Target> filter() throws IOException {
    Corpus corpus = corpora.quick();
    List<Workload> workloads =
        Stream.of(new Shape(Relation.WITHIN, 0.3), new Shape(Relation.CONTAINS, 0.05))
            .map(shape -> lab.workload(corpus, shape))
            .flatMap(
                workload ->
                    Stream.of(Tag.TENTH, Tag.HUNDREDTH, Tag.THOUSANDTH).map(workload::withTag))
            .toList();
    Comparison filtered = withExtraFilter(Recipe.ours(corpus, Layout.ONE_SEGMENT), workloads);
    return List.of(everyWorkload(filtered), defaultRecall(filtered));
  }

  private Comparison liveWithTag(Corpus corpus, Tag tag) throws IOException {
    List<Workload> workloads =
        lab.standardWorkloads(corpus).stream().map(w -> w.withTag(tag)).toList();
    return withExtraFilter(Recipe.ours(corpus, Layout.LIVE), workloads);
  }

  private Comparison withExtraFilter(Recipe recipe, List<Workload> workloads) throws IOException {
    return Comparison.run(
        lab, recipe.title() + ", extra filter", recipe, variants(recipe), workloads);
  }

  private List<Comparison> compare(List<Corpus> sets, Layout layout) throws IOException {
    List<Comparison> comparisons = new ArrayList<>();
    for (Corpus corpus : sets) {
      comparisons.add(compare(corpus, layout));
    }
    return comparisons;
  }

  private Comparison compare(Corpus corpus, Layout layout) throws IOException {
    Recipe recipe = Recipe.ours(corpus, layout);
    return Comparison.run(
        lab, recipe.title(), recipe, variants(recipe), lab.standardWorkloads(corpus));
  }

  /** The targets hold under Lucene's merge policy, which stock has too. Ours is shown beside it. */
  private static List<Recipe> variants(Recipe recipe) {
    return recipe.layout().equals(Layout.LIVE) ? List.of(recipe.underOurPolicy()) : List.of();
  }

  private List<Target> targets(double overUsual, double overBest, Comparison only) {
    return targets(overUsual, overBest, only.title(), List.of(only));
  }

  /** Speed on average over the comparisons, and the targets that each must meet alone. */
  private List<Target> targets(
      double overUsual, double overBest, String data, List<Comparison> comparisons) {
    List<Target> targets = new ArrayList<>();
    targets.add(overUsualFilter(overUsual, data, comparisons));
    targets.add(
        atLeast(
            speedShare * overBest,
            "Speed, times the best stock way",
            data,
            mean(comparisons, Contest::overBestStockWay)));
    for (Comparison each : comparisons) {
      String title = each.title();
      String wideRecall = "Least recall at beam " + Contest.WIDE_BEAM;
      double defaultSpeed = each.geometricMean(Contest::defaultsOverTuned);
      targets.add(everyWorkload(each));
      targets.add(defaultRecall(each));
      targets.add(atLeast(2.0 / 3, "Default speed, times the best beam's", title, defaultSpeed));
      targets.add(atLeast(0.995, wideRecall, title, each.least(Contest::wideBeamRecall)));
    }
    return targets;
  }

  private Target overUsualFilter(double bound, String data, List<Comparison> comparisons) {
    double measured = mean(comparisons, Contest::overUsualFilter);
    return atLeast(speedShare * bound, "Speed, times the usual filter", data, measured);
  }

  private static Target everyWorkload(Comparison comparison) {
    double least = comparison.least(Contest::overBestStockWay);
    return atLeast(2, "Least speed, times the best stock way", comparison.title(), least);
  }

  private static Target defaultRecall(Comparison comparison) {
    double least = comparison.least(Contest::leastDefaultRecall);
    return atLeast(0.96, "Least recall with default settings", comparison.title(), least);
  }

  private static double mean(List<Comparison> comparisons, ToDoubleFunction<Contest> ratio) {
    return GeometricMean.of(comparisons, comparison -> comparison.geometricMean(ratio));
  }
}
