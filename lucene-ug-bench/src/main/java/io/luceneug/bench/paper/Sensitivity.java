package io.luceneug.bench.paper;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.codec.PaperConstruction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.util.IOUtils;

/** Experiment 6: varies each parameter of the paper's construction, with the others as given. */
final class Sensitivity {

  private static final int WIDE_BEAM = 100;
  private static final PaperConstruction DEFAULTS = PaperConstruction.defaults();

  /** Each has its default among its values. */
  private static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter("efSpatial", DEFAULTS::withEfSpatial, List.of(8, 32, 128, 256)),
          new Parameter("efAttribute", DEFAULTS::withEfAttribute, List.of(0, 32, 300, 600)),
          new Parameter("iterations", DEFAULTS::withIterations, List.of(1, 2, 3, 5)),
          new Parameter("maxEdges", DEFAULTS::withMaxEdges, List.of(16, 32, 64, 256)),
          new Parameter("repairPool", DEFAULTS::withRepairPool, List.of(64, 256, 1024)));

  private record Parameter(
      String name, IntFunction<PaperConstruction> setting, List<Integer> values) {}

  private Sensitivity() {}

  static void run(Study study) throws IOException {
    ExactAnswers exact = study.withinAnswers(study.smallSift());
    for (Parameter parameter : PARAMETERS) {
      List<Index> indexes = new ArrayList<>();
      try {
        for (int value : parameter.values) {
          indexes.add(study.paperIndex(exact.corpus(), parameter.setting.apply(value)));
        }
        study.lab().report().add(compare(study.lab(), parameter, indexes, exact));
      } finally {
        IOUtils.close(indexes);
      }
    }
  }

  /** Walks every window: in so small an index a query would scan most, whatever the graph. */
  private static Section compare(
      Lab lab, Parameter parameter, List<Index> indexes, ExactAnswers exact) throws IOException {
    List<Method> walks = new ArrayList<>();
    for (int i = 0; i < indexes.size(); i++) {
      String name = parameter.name + ", " + parameter.values.get(i);
      walks.add(UnifiedGraph.graphSearch(name, indexes.get(i).searcher()));
    }
    Heat heat = Heat.run(lab, walks, exact).withCurves();
    Table table =
        Table.of(
            "sensitivity",
            text("Parameter"),
            number("Value", 0),
            number("Build CPU s", 1),
            number("Distances/doc", 0),
            number("Degree", 1),
            number("Beam", 0),
            number("Recall", 3),
            number("Queries/CPU s", 0),
            number("Vectors scored", 0),
            number("Beam " + WIDE_BEAM + " recall", 3));
    for (int i = 0; i < indexes.size(); i++) {
      Build build = indexes.get(i).build();
      Measurement measured = heat.measurements().get(i);
      table.add(
          parameter.name,
          parameter.values.get(i),
          build.cpuSeconds(),
          build.distancesPerDocument(),
          build.log().meanDegree(),
          measured.trial().effort(),
          measured.trial().recall(),
          measured.queriesPerSecond(),
          measured.trial().vectorsScored(),
          Trial.run(walks.get(i), WIDE_BEAM, exact, Trial.UNLIMITED).recall());
    }
    String title = "6. " + exact.corpus().name() + ": " + parameter.name;
    Plot plot = Plot.recallAgainstSpeed(title, exact.workload().k(), heat.curves());
    return new Section(title, List.of(table), List.of(plot));
  }
}
