package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.Unfiltered;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.schema.StockSchema;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lucene's own kNN query, with no window, on our codec and on the default one. */
final class PlainSuite {
  private PlainSuite() {}

  static List<Target> run(Lab lab, List<Corpus> sets) throws IOException {
    List<Target> targets = new ArrayList<>();
    for (Corpus corpus : sets) {
      targets.addAll(measure(lab, corpus));
    }
    return targets;
  }

  private static List<Target> measure(Lab lab, Corpus corpus) throws IOException {
    Recipe recipe = Recipe.ours(corpus, Layout.ONE_SEGMENT);
    Protocol protocol = lab.protocol();
    Workload workload =
        Workload.of(
            "no window",
            corpus.queries(),
            protocol.k(),
            Relation.WITHIN,
            List.of(Interval.all()),
            protocol.queries());
    try (Index stock = lab.indexes().open(recipe.with(new StockSchema()));
        Index with = lab.indexes().open(recipe);
        Index without = lab.indexes().open(recipe.with(UnifiedGraphSchema.withoutIntervals()))) {
      List<Method> methods =
          Stream.of(stock, with, without)
              .<Method>map(i -> new Unfiltered("plain kNN on " + i.build().schema(), i.searcher()))
              .toList();
      List<Measurement> timed =
          lab.meter().atEqualRecall(methods, lab.answers().get(corpus, workload));
      Table search = Tables.search();
      Tables.addSearch(search, workload.name(), protocol.recall(), timed);
      Table indexes = Tables.indexes(stock.build(), List.of(with.build(), without.build()));
      lab.report().add(Section.of(corpus.name() + ", plain kNN", search, indexes));
      return timed.stream()
          .skip(1)
          .map(
              ours ->
                  Target.atLeast(
                      1.5,
                      "Speed of " + ours.trial().method().name() + ", times stock",
                      corpus.name(),
                      ours.speedOver(timed.getFirst(), protocol.recall())))
          .toList();
    }
  }
}
