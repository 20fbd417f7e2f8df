package io.luceneug.bench.cli;

import static io.luceneug.bench.cli.RunOptions.require;

import io.luceneug.bench.comparison.Comparison;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Tenants;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.intervalfile.IntervalFile;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.vectorfile.VectorFile;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Indexes your data both ways, and measures every way to search it.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required options.
final class CompareCommand implements Callable<Integer> {
  @Option(
      names = "--vectors",
      required = true,
      paramLabel = "FILE",
      description = "The documents' vectors: .fvecs, .bvecs, .npy, or ann-benchmarks' .hdf5.")
  Path vectorFile;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "Vectors to search for. An HDF5 file of vectors brings its own.")
  @Nullable Path queryFile;

  @Option(
      names = "--intervals",
      required = true,
      paramLabel = "FILE",
      description = "CSV or TSV, with a start and an end for each vector.")
  Path intervalFile;

  @Option(
      names = "--windows",
      paramLabel = "FILE",
      description = "Your own windows, in the same form. Default: drawn at random.")
  @Nullable Path windowFile;

  @Option(
      names = "--relation",
      split = ",",
      paramLabel = "NAME",
      description = "within, contains or overlaps. Default: all three.")
  List<Relation> relations = new ArrayList<>();

  @Option(
      names = "--similarity",
      paramLabel = "NAME",
      description =
          "euclidean, cosine, dot_product or maximum_inner_product. Default: what an HDF5 file"
              + " names, or else euclidean.")
  @Nullable VectorSimilarityFunction similarity;

  @Option(
      names = {"-k", "--k"},
      paramLabel = "N",
      description = "Hits for each query. Default: ${DEFAULT-VALUE}.")
  int k = 10;

  @Option(
      names = "--recall",
      paramLabel = "SHARE",
      description = "The recall that every method must reach. Default: ${DEFAULT-VALUE}.")
  double recall = 0.95;

  @Option(
      names = "--segments",
      paramLabel = "N",
      description = "Segments in each index, in the order of the rows. Default: ${DEFAULT-VALUE}.")
  int segments = 1;

  @Option(
      names = "--live",
      description = "Index with the writer's defaults, then replace a random tenth of the rows.")
  boolean live;

  @Option(
      names = "--quantization",
      paramLabel = "BITS",
      description = "Bits of our codes: 8, 7, 4, 2, 1, or 0 for none. Default: the codec's choice.")
  @Nullable Integer bits;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that search at once. Default: ${DEFAULT-VALUE}.")
  int threads = 1;

  @Option(names = "--no-plots", description = "Skip the plots, which take half of the measuring.")
  boolean noPlots;

  @Mixin RunOptions run = new RunOptions();

  @Mixin ColumnOptions columns = new ColumnOptions();

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    require(k >= 1 && k <= 1000, "-k must be 1 to 1000");
    require(recall > 0 && recall <= 1, "--recall must be above 0 and at most 1, such as 0.95");
    require(threads >= 1 && threads <= 1024, "--threads must be 1 to 1024");
    require(
        bits == null || Set.of(8, 7, 4, 2, 1, 0).contains(bits),
        "--quantization must be 8, 7, 4, 2, 1 or 0");
    require(!live || segments == 1, "--live leaves the segments to the writer; drop --segments");
    Protocol protocol = run.protocol(k, recall, threads, !noPlots);
    Corpus corpus = corpus();
    require(
        segments >= 1 && segments <= Math.min(1000, corpus.size()),
        "--segments must be 1 to " + Math.min(1000, corpus.size()));
    List<Workload> workloads = workloads(corpus, protocol);

    PrintWriter out = spec.commandLine().getOut();
    Lab lab = run.lab("compare", protocol, out);
    compare(lab, corpus, workloads);
    out.printf("%nReport: %s%n", lab.report().page());
    return ExitCode.OK;
  }

  private void compare(Lab lab, Corpus corpus, List<Workload> workloads) throws IOException {
    boolean hasTenants = corpus.tenants() != null;
    Layout layout = live ? Layout.LIVE : new Layout.Segments(segments);
    var recipe = new Recipe(corpus, UnifiedGraphSchema.of(bits, hasTenants), layout);
    List<Recipe> variants = new ArrayList<>();
    if (hasTenants) {
      variants.add(recipe.with(UnifiedGraphSchema.of(bits, /* isPartitioned= */ false)));
    }
    if (live) {
      variants.add(recipe.underOurPolicy());
    }
    if (hasTenants) {
      List<Workload> ofOne = Workload.forEachSize(corpus, workloads);
      Comparison.run(lab, corpus.name() + ", one tenant", recipe, variants, ofOne);
    }
    String title = corpus.name() + (hasTenants ? ", all tenants" : "");
    Comparison.run(lab, title, recipe, variants, workloads);
  }

  private Corpus corpus() throws IOException {
    require(
        queryFile != null || VectorFile.holdsQueries(vectorFile),
        "--queries is needed, unless --vectors is an HDF5 file");
    Vectors vectors = VectorFile.readBase(vectorFile);
    Vectors queries = VectorFile.readQueries(queryFile == null ? vectorFile : queryFile);
    IntervalFile.Contents contents = columns.read(intervalFile);
    Intervals intervals = contents.intervals();
    if (intervals.size() != vectors.size()) {
      throw new InputException(
          intervalFile,
          "it has %s intervals, but %s has %s vectors; there must be one row for each vector"
              .formatted(intervals.size(), vectorFile, vectors.size()));
    }
    vectors = vectors.first(run.rowLimit());
    Corpus corpus =
        Corpus.of(
            String.format(
                Locale.ROOT,
                "%s %,d, %s",
                vectorFile.getFileName(),
                vectors.size(),
                intervalFile.getFileName()),
            vectors,
            intervals.first(vectors.size()),
            queries,
            similarity == null ? VectorFile.similarity(vectorFile) : similarity);
    if (contents.tenants() == null) {
      return corpus;
    }
    Tenants tenants = contents.tenants().first(corpus.size());
    require(
        !tenants.largestFirst().isEmpty(),
        "none of the first " + corpus.size() + " rows has a tenant; raise --limit");
    return corpus.withTenants(tenants);
  }

  private List<Workload> workloads(Corpus corpus, Protocol protocol) throws IOException {
    if (windowFile == null) {
      List<Shape> shapes =
          relations.isEmpty()
              ? Shape.standardFor(corpus.intervals())
              : Shape.STANDARD.stream().filter(s -> relations.contains(s.relation())).toList();
      return shapes.stream().map(shape -> shape.draw(corpus, k, protocol.queries())).toList();
    }
    Intervals read =
        IntervalFile.readWindows(windowFile, columns.hints(), corpus.intervals().kind());
    List<Interval> windows = IntStream.range(0, read.size()).mapToObj(read::get).toList();
    List<Workload> workloads = new ArrayList<>();
    for (Relation relation : Relation.values()) {
      if (relations.isEmpty() || relations.contains(relation)) {
        String name = relation.name().toLowerCase(Locale.ROOT) + " " + windowFile.getFileName();
        workloads.add(
            Workload.of(name, corpus.queries(), k, relation, windows, protocol.queries()));
      }
    }
    return workloads;
  }
}
