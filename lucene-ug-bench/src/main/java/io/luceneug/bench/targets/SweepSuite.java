package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.dataset.HardInput;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.time.Recency;
import io.luceneug.bench.time.TimeQueries;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Recall against work at each effort, which the planner's defaults are chosen by. Work is the
 * number of vectors scored and not a time, so every machine gives much the same tables.
 */
final class SweepSuite {
  /** The beams for each hit. The widest is a beam of 500 for ten hits. */
  private static final List<Double> BEAMS_PER_HIT = List.of(1.0, 1.4, 2.0, 3.5, 6.0, 15.0, 50.0);

  private static final int HALF_LIVES_IN_SPAN = 20;
  private static final int MANY_HITS = 100;

  private final Lab lab;
  private final List<Target> targets = new ArrayList<>();

  private SweepSuite(Lab lab) {
    this.lab = lab;
  }

  static List<Target> run(Lab lab, Corpora corpora) throws IOException {
    var suite = new SweepSuite(lab);
    List<Corpus> sets =
        new ArrayList<>(
            List.of(corpora.million(), corpora.changes(), corpora.tracks(), corpora.fashion()));
    sets.addAll(corpora.wideIfMade());
    for (Corpus corpus : sets) {
      suite.sweep(corpus, lab.standardWorkloads(corpus));
    }
    for (HardInput input : HardInput.values()) {
      Corpus corpus = input.corpus(corpora.datasets().rowLimit());
      suite.sweep(
          corpus,
          List.of(
              lab.workload(corpus, new Shape(Relation.OVERLAPS, 0.36)),
              TimeQueries.everything(lab, corpus)));
    }
    Corpus lifetimes = corpora.lifetimes(150_000);
    Workload many =
        new Shape(Relation.WITHIN, 0.3).draw(lifetimes, MANY_HITS, lab.protocol().queries());
    suite.sweep(
        lifetimes, List.of(new Workload(many.name() + ", k = " + MANY_HITS, many.requests())));
    Recency recency = Recency.of(lifetimes, HALF_LIVES_IN_SPAN);
    suite.sweep(
        lifetimes.name() + ", with decay",
        recency::query,
        List.of(
            ExactAnswers.scan(
                lifetimes, TimeQueries.everything(lab, lifetimes), recency.weigher())));
    return suite.targets;
  }

  private void sweep(Corpus corpus, List<Workload> workloads) throws IOException {
    List<ExactAnswers> answers = new ArrayList<>();
    for (Workload workload : workloads) {
      answers.add(lab.answers().get(corpus, workload));
    }
    sweep(corpus.name(), request -> UnifiedGraph.query(request, null), answers);
  }

  private void sweep(
      String data, Function<Request, IntervalKnnQuery> queries, List<ExactAnswers> answers)
      throws IOException {
    Table table =
        Table.of(
            "sweep",
            text("Workload"),
            text("Beam"),
            number("Recall", 4),
            number("Vectors scored", 0));
    double leastByDefault = 1;
    double leastAtWidest = 1;
    try (Index index =
        lab.indexes().open(Recipe.ours(answers.getFirst().corpus(), Layout.ONE_SEGMENT))) {
      UnifiedGraph method = UnifiedGraph.of("UG", index.searcher(), queries);
      for (ExactAnswers exact : answers) {
        leastByDefault = Math.min(leastByDefault, addTrial(table, method, Method.NO_EFFORT, exact));
        double recall = 0;
        for (double perHit : BEAMS_PER_HIT) {
          recall = addTrial(table, method, (int) Math.round(perHit * exact.workload().k()), exact);
        }
        leastAtWidest = Math.min(leastAtWidest, recall);
      }
    }
    lab.report().add(Section.of(data + ", sweep", table));
    targets.add(Target.atLeast(0.96, "Least default recall", data, leastByDefault));
    targets.add(Target.atLeast(0.995, "Least recall at the widest beam", data, leastAtWidest));
  }

  /** Returns the recall. */
  private static double addTrial(Table table, Method method, int beam, ExactAnswers exact)
      throws IOException {
    Trial trial = Trial.run(method, beam, exact, Trial.UNLIMITED);
    String name = beam == Method.NO_EFFORT ? "default" : Integer.toString(beam);
    table.add(exact.workload().name(), name, trial.recall(), trial.vectorsScored());
    return trial.recall();
  }
}
