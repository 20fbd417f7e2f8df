package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.StockWays;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.ColdCost;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.PageCache;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.Rescored;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.schema.QuantizedStockSchema;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Windows;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;

/** The suites that search an index whose files are not in the page cache. */
record ColdSuites(Lab lab, Corpus corpus) {
  private static final Shape WIDE = new Shape(Relation.WITHIN, 0.3);
  private static final Shape NARROW = new Shape(Relation.WITHIN, 0.005);

  /** Matches so few documents that all their full vectors are scored. */
  private static final Shape TINY = new Shape(Relation.WITHIN, 0.001);

  private static final int MANY_WINDOWS = 50;
  private static final int MOST_KILOBYTES = 500;
  private static final int SEARCHES_ON_COLD_FLOATS = 50;

  /** Few, since a stock search may read much of its index. */
  private static final int SEARCHES_ON_COLD_FILES = 9;

  /** The width with the least to read, and the least that needs little rescoring. */
  private static final List<Integer> STOCK_BITS = List.of(1, 4);

  /** A method that was tuned on an index in memory, and that can be made again for a new reader. */
  private record Tuned(Path index, Function<IndexSearcher, Method> method, Trial trial) {}

  /** With the full vectors evicted, and the other files in memory. */
  List<Target> floats() throws IOException {
    Map<String, List<IntervalKnnQuery>> workloads = new LinkedHashMap<>();
    for (Shape shape : List.of(WIDE, NARROW, TINY)) {
      workloads.put(shape.name(), queries(shape));
    }
    workloads.put(MANY_WINDOWS + " windows, each " + NARROW.name(), queriesOfManyWindows());
    int k = lab.protocol().k();
    Path path;
    // Opening loads every file, and these searches get the code compiled.
    try (Index index = lab.indexes().open(Recipe.ours(corpus, Layout.ONE_SEGMENT))) {
      path = index.path();
      List<IntervalKnnQuery> all = workloads.values().stream().flatMap(List::stream).toList();
      long end = System.nanoTime() + (long) (2e9 * lab.protocol().warmUpSeconds());
      do {
        for (IntervalKnnQuery query : all) {
          index.searcher().search(query, k);
        }
      } while (System.nanoTime() < end);
    }
    Table table =
        Table.of("cold-floats", text("Workload"), number("KB read", 0), number("p50 ms", 2));
    List<Target> targets = new ArrayList<>();
    try {
      for (var workload : workloads.entrySet()) {
        List<IntervalKnnQuery> queries = workload.getValue();
        ColdCost cost =
            ColdCost.measure(
                path,
                name -> name.endsWith(".vec"),
                queries.size(),
                (searcher, i) -> searcher.search(queries.get(i), k));
        table.add(workload.getKey(), cost.kilobytes(), cost.milliseconds());
        targets.add(kilobytes(workload.getKey(), cost.kilobytes()));
      }
    } catch (PageCache.UnavailableException e) {
      return List.of(kilobytes(explain(e), Double.NaN));
    }
    lab.report().add(Section.of(corpus.name() + ", full vectors on disk", table));
    return targets;
  }

  /** With every file evicted, beside stock's quantized HNSW under its usual filter. */
  List<Target> everything() throws IOException {
    List<ExactAnswers> workloads = new ArrayList<>();
    for (Shape shape : List.of(WIDE, NARROW)) {
      workloads.add(Meter.sampleOf(lab.answers().get(corpus, lab.workload(corpus, shape))));
    }
    List<Tuned> ours = tuneOurs(workloads);
    List<List<Tuned>> stock = tuneStock(workloads);
    Table table =
        Table.of(
            "cold",
            text("Workload"),
            text("Method"),
            number("Recall", 3),
            number("KB read", 0),
            number("p50 ms", 1));
    List<Target> targets = new ArrayList<>();
    try {
      for (int i = 0; i < workloads.size(); i++) {
        Workload workload = workloads.get(i).workload();
        double ourTime = milliseconds(ours.get(i), workload, table);
        double stockTime = Double.POSITIVE_INFINITY;
        for (List<Tuned> width : stock) {
          stockTime = Math.min(stockTime, milliseconds(width.get(i), workload, table));
        }
        targets.add(speed(workload.name(), stockTime / ourTime));
      }
    } catch (PageCache.UnavailableException e) {
      return List.of(speed(explain(e), Double.NaN));
    }
    lab.report().add(Section.of(corpus.name() + ", every file on disk", table));
    return targets;
  }

  private List<IntervalKnnQuery> queries(Shape shape) {
    return lab.workload(corpus, shape).requests().stream()
        .limit(SEARCHES_ON_COLD_FLOATS)
        .map(request -> UnifiedGraph.query(request, null))
        .toList();
  }

  private List<IntervalKnnQuery> queriesOfManyWindows() {
    List<IntervalKnnQuery> queries = new ArrayList<>(queries(NARROW));
    int more = MANY_WINDOWS - 1;
    // The first windows that are drawn are those that the queries already have.
    List<Interval> windows =
        new Windows(corpus.intervals()).draw(NARROW, MANY_WINDOWS * queries.size());
    for (int i = queries.size(); i < windows.size(); i++) {
      int query = (i - queries.size()) / more;
      queries.set(query, queries.get(query).orWindow(windows.get(i)));
    }
    return queries;
  }

  private List<Tuned> tuneOurs(List<ExactAnswers> workloads) throws IOException {
    Function<IndexSearcher, Method> method = searcher -> UnifiedGraph.of("UG", searcher);
    List<Tuned> tuned = new ArrayList<>();
    try (Index index = lab.indexes().open(Recipe.ours(corpus, Layout.ONE_SEGMENT))) {
      for (ExactAnswers exact : workloads) {
        Trial trial =
            lab.meter().leastEffort(method.apply(index.searcher()), exact, Trial.UNLIMITED);
        tuned.add(new Tuned(index.path(), method, trial));
      }
    }
    return tuned;
  }

  /** Returns, for each width, a method for each workload. */
  private List<List<Tuned>> tuneStock(List<ExactAnswers> workloads) throws IOException {
    Recipe recipe = Recipe.stock(corpus, Layout.ONE_SEGMENT);
    List<List<Tuned>> widths = new ArrayList<>();
    try (Index floats = lab.indexes().open(recipe)) {
      for (int bits : STOCK_BITS) {
        try (Index index =
            lab.indexes().openCopy(recipe.with(new QuantizedStockSchema(bits)), floats)) {
          List<Tuned> tuned = new ArrayList<>();
          for (ExactAnswers exact : workloads) {
            tuned.add(tuneStock(index, exact));
          }
          widths.add(tuned);
        }
      }
    }
    return widths;
  }

  private Tuned tuneStock(Index index, ExactAnswers exact) throws IOException {
    String width = index.build().schema();
    var way = new Rescored(width, PreFilter.usual(index.searcher()), Rescored.ALL);
    Trial trial =
        StockWays.withLeastRescoring(
            lab.meter().leastEffort(way, exact, Trial.UNLIMITED), exact, lab.protocol().recall());
    int depth = ((Rescored) trial.method()).depth();
    return new Tuned(
        index.path(), searcher -> new Rescored(width, PreFilter.usual(searcher), depth), trial);
  }

  /** Measures a method with every file cold, and adds its row to the table. */
  private static double milliseconds(Tuned tuned, Workload workload, Table table)
      throws IOException {
    List<Request> requests = workload.requests();
    Trial trial = tuned.trial;
    ColdCost cost =
        ColdCost.measure(
            tuned.index,
            name -> true,
            Math.min(SEARCHES_ON_COLD_FILES, requests.size()),
            (searcher, i) ->
                tuned.method.apply(searcher).search(requests.get(i), trial.effort(), null));
    table.add(
        workload.name(),
        trial.method().name(),
        trial.recall(),
        cost.kilobytes(),
        cost.milliseconds());
    return cost.milliseconds();
  }

  private Target kilobytes(String workload, double measured) {
    return Target.atMost(MOST_KILOBYTES, "KB read a search, " + workload, corpus.name(), measured);
  }

  private Target speed(String workload, double measured) {
    return Target.atLeast(
        1, "Cold speed, times quantized HNSW's, " + workload, corpus.name(), measured);
  }

  /** Says why nothing was measured, and returns what stands in the report for the workloads. */
  private static String explain(PageCache.UnavailableException cause) {
    System.err.println("bench: cold searches cannot be measured: " + cause.getMessage());
    return "not measured: files cannot be evicted here";
  }
}
