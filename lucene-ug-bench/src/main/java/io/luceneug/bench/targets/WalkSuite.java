package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.method.CodeScan;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Shape;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What the walk adds in a wide window: a search beside the same one with the edges hidden. */
final class WalkSuite {
  private static final Shape WIDE_WINDOW = new Shape(Relation.WITHIN, 0.3);
  private static final List<Double> RECALLS = List.of(0.95, 0.99);

  /** Times on one machine differ by about this factor, so a walk that keeps it costs nothing. */
  private static final double LEVEL = 0.9;

  private WalkSuite() {}

  static List<Target> run(Lab lab, Corpora corpora) throws IOException {
    List<Corpus> sets = new ArrayList<>(List.of(corpora.million(), corpora.changes()));
    sets.addAll(corpora.wideIfMade());
    List<Target> targets = new ArrayList<>();
    for (Corpus corpus : sets) {
      ExactAnswers exact = lab.answers().get(corpus, lab.workload(corpus, WIDE_WINDOW));
      Table table = Tables.search();
      try (Index index = lab.indexes().open(Recipe.ours(corpus, Layout.ONE_SEGMENT))) {
        List<Method> methods =
            List.of(
                new CodeScan("with the walk", index.searcher(), CodeScan.Sees.EDGES),
                new CodeScan("edges hidden", index.searcher(), CodeScan.Sees.CLUSTERS));
        for (double recall : RECALLS) {
          List<Measurement> timed =
              new Meter(lab.protocol().atRecall(recall)).atEqualRecall(methods, exact);
          Tables.addSearch(table, exact.workload().name() + " at " + recall, recall, timed);
          targets.add(
              Target.atLeast(
                  LEVEL,
                  "Speed with the walk at recall " + recall + ", times without",
                  corpus.name(),
                  timed.getFirst().speedOver(timed.getLast(), recall)));
        }
      }
      lab.report().add(Section.of(corpus.name() + ", the walk", table));
    }
    return targets;
  }
}
