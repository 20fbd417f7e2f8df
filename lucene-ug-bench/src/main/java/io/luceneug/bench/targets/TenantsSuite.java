package io.luceneug.bench.targets;

import static io.luceneug.bench.targets.Target.atLeast;
import static io.luceneug.bench.targets.Target.atMost;

import io.luceneug.bench.comparison.Comparison;
import io.luceneug.bench.comparison.Contest;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.List;

/** A live index of many tenants, with and without partitions, beside stock Lucene. */
final class TenantsSuite {
  private static final List<Shape> WINDOWS =
      List.of(new Shape(Relation.WITHIN, 0.3), new Shape(Relation.WITHIN, 0.05));

  private final Lab lab;
  private final Corpus corpus;
  private final Recipe plain;
  private final Recipe partitioned;

  TenantsSuite(Lab lab, Corpus corpus) {
    this.lab = lab;
    this.corpus = corpus;
    plain = Recipe.ours(corpus, Layout.LIVE);
    partitioned = plain.with(UnifiedGraphSchema.of(/* bits= */ null, /* isPartitioned= */ true));
  }

  /** What partitions add to a build. */
  List<Target> indexing() throws IOException {
    // The first build also compiles the code, so neither of the two that are compared is first.
    List<Build> builds =
        lab.indexes().buildInTurn(List.of(partitioned.underOurPolicy(), partitioned, plain));
    Build with = builds.get(1);
    Build without = builds.get(2);
    String title = plain.title();
    lab.report()
        .add(Section.of(title + ", indexing", Tables.indexes(without, builds.subList(0, 2))));
    double bytes = bytesPerStoredDocument(with) - bytesPerStoredDocument(without);
    return List.of(
        atMost(12, "Bytes/doc that partitions add", title, bytes),
        atMost(1.1, "Indexing CPU time, times without partitions", title, with.cpuOver(without)));
  }

  List<Target> search() throws IOException {
    List<Workload> windows = WINDOWS.stream().map(shape -> lab.workload(corpus, shape)).toList();
    Comparison one = compare("one tenant", Workload.forEachSize(corpus, windows));
    Comparison all = compare("all tenants", lab.standardWorkloads(corpus));
    String gain = "Default speed, times without partitions";
    String least = "Least default speed, times the best stock way";
    double leastWithout = one.least(contest -> contest.overBestStockWay(without(contest)));
    return List.of(
        atLeast(5, gain, one.title(), one.geometricMean(TenantsSuite::gain)),
        atLeast(2, least, one.title(), one.least(Contest::defaultsOverBestStockWay)),
        atLeast(1, "The same, without partitions", one.title(), leastWithout),
        leastRecall(one),
        atLeast(0.7, gain, all.title(), all.geometricMean(TenantsSuite::gain)),
        leastRecall(all));
  }

  private Comparison compare(String searched, List<Workload> workloads) throws IOException {
    List<Recipe> variants = List.of(plain, partitioned.underOurPolicy());
    return Comparison.run(lab, plain.title() + ", " + searched, partitioned, variants, workloads);
  }

  /** Two histories may end with different numbers of deleted documents, which also take space. */
  private double bytesPerStoredDocument(Build build) {
    long stored = build.rawVectorBytes() / Float.BYTES / corpus.vectors().dimension();
    return (double) build.bytes() / stored;
  }

  private static Measurement without(Contest contest) {
    return contest.variants().getFirst();
  }

  private static double gain(Contest contest) {
    return contest.defaults().speedOver(without(contest), contest.recall());
  }

  private static Target leastRecall(Comparison comparison) {
    return atLeast(
        0.96,
        "Least recall with default settings",
        comparison.title(),
        comparison.least(Contest::leastDefaultRecall));
  }
}
