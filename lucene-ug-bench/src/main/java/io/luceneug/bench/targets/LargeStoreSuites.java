package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.dataset.Topics;
import io.luceneug.bench.measure.CpuRace;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.store.AsOfSearch;
import io.luceneug.bench.store.LangChain4jStore;
import io.luceneug.bench.store.SharedStore;
import io.luceneug.bench.store.Store;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.VectorSimilarityFunction;

/** The suites of an embedded store with many tenants, on seeded vectors. */
record LargeStoreSuites(Lab lab, int rowLimit) {
  /** A scan holds one vector at a time, so longer ones would only take longer to index. */
  private static final int DIMENSION_TO_SCAN = 32;

  private static final int HEAP_SAMPLES = 10;
  private static final int ENTRIES_OF_A_TENANT = 500;
  private static final int TENANTS_TIMED = 10;
  private static final int PASSES = 9;

  private SharedStore shared(int entries, int dimension) {
    int rows = Math.min(entries, rowLimit);
    return new SharedStore(
        Topics.corpus(rows, dimension, VectorSimilarityFunction.COSINE),
        Math.ceilDiv(rows, ENTRIES_OF_A_TENANT));
  }

  /** Times some tenants' searches, each beside the same in a store of that tenant alone. */
  List<Target> tenants() throws IOException {
    SharedStore shared = shared(500_000, 384);
    List<Measurement> among = new ArrayList<>();
    List<Measurement> alone = new ArrayList<>();
    try (var store = open(shared.fill(lab.workFolder()))) {
      int step = Math.ceilDiv(shared.tenants(), TENANTS_TIMED);
      for (int tenant = 0; tenant < shared.tenants(); tenant += step) {
        List<Measurement> both = race(store, String.valueOf(tenant), shared.corpusOf(tenant));
        among.add(both.getFirst());
        alone.add(both.getLast());
      }
    }
    String data = shared.corpus().name();
    Table table = Table.of("tenants", text("Store"), number("Recall", 3), number("Search µs", 0));
    table.add("Of " + shared.tenants() + " tenants", recall(among), micros(among));
    table.add("Of the tenant alone", recall(alone), micros(alone));
    lab.report().add(Section.of(data + ", a tenant's search as of a time", table));
    double ratio = micros(among) / micros(alone);
    return List.of(Target.atMost(2, "A tenant's search time, times that alone", data, ratio));
  }

  private List<Measurement> race(UnifiedGraphEmbeddingStore shared, String tenant, Corpus own)
      throws IOException {
    ExactAnswers exact = lab.answers().get(own, lab.workload(own, StoreSuite.AS_OF));
    try (ScratchIndex scratch = ScratchIndex.empty(lab);
        var alone = open(scratch.path())) {
      new LangChain4jStore("alone", alone).add(own, 0, own.size());
      alone.commit();
      List<Trial> trials = new ArrayList<>();
      for (Method method :
          List.of(
              new AsOfSearch("shared", () -> shared.forTenant(tenant)),
              new AsOfSearch("alone", () -> alone))) {
        trials.add(Trial.run(method, Method.NO_EFFORT, exact, Trial.UNLIMITED));
      }
      // The first race lets the compiler catch up.
      CpuRace.run(trials, exact.workload(), PASSES);
      return CpuRace.run(trials, exact.workload(), PASSES);
    }
  }

  /** Scans a whole store, and weighs the live heap now and then. */
  List<Target> scan() throws IOException {
    SharedStore shared = shared(1_000_000, DIMENSION_TO_SCAN);
    int size = shared.corpus().size();
    try (var store = open(shared.fill(lab.workFolder()))) {
      long before = liveHeap();
      long most = before;
      int seen = 0;
      try (var scan = store.scan()) {
        for (Iterator<?> entries = scan.iterator(); entries.hasNext(); entries.next()) {
          if (++seen % Math.ceilDiv(size, HEAP_SAMPLES) == 0) {
            most = Math.max(most, liveHeap());
          }
        }
      }
      double megabytes = seen == size ? (most - before) / 0x1p20 : Double.NaN;
      return List.of(
          Target.atMost(64, "MB of heap that a scan holds", shared.corpus().name(), megabytes));
    }
  }

  private static long liveHeap() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }

  private static UnifiedGraphEmbeddingStore open(Path folder) {
    return UnifiedGraphEmbeddingStore.builder()
        .directory(folder)
        .interval(Store.START_KEY, Store.END_KEY)
        .build();
  }

  private static double recall(List<Measurement> tenants) {
    return mean(tenants, tenant -> tenant.trial().recall());
  }

  private static double micros(List<Measurement> tenants) {
    return mean(tenants, tenant -> 1e6 / tenant.queriesPerSecond());
  }

  private static double mean(List<Measurement> tenants, ToDoubleFunction<Measurement> figure) {
    return tenants.stream().mapToDouble(figure).average().orElseThrow();
  }
}
