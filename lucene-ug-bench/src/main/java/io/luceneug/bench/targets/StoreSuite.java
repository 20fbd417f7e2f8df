package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;
import static io.luceneug.bench.store.Store.END_KEY;
import static io.luceneug.bench.store.Store.START_KEY;

import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.measure.CpuRace;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.store.LangChain4jStore;
import io.luceneug.bench.store.SpringAiStore;
import io.luceneug.bench.store.Store;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import io.luceneug.springai.UnifiedGraphVectorStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.springframework.ai.vectorstore.SimpleVectorStore;

/** Our store in a framework, on disk and in memory, beside that framework's own. */
final class StoreSuite {
  /** No window is contained by everything, so each is drawn as a point. */
  static final Shape AS_OF = new Shape(Relation.CONTAINS, 1);

  /** Other suites run thousands of queries to find an effort, which also gets them compiled. */
  private static final int WARM_UP_FACTOR = 5;

  private static final int PASSES = 9;
  private static final double RECALL = 0.96;

  private final Lab lab;
  private final Corpus corpus;
  private final Workload workload;

  StoreSuite(Lab lab, Corpus set) {
    this.lab = lab;
    corpus =
        Corpus.of(
            set.name(),
            set.vectors(),
            set.intervals(),
            set.queries(),
            VectorSimilarityFunction.COSINE);
    workload = new Workload("as of", lab.workload(corpus, AS_OF).requests());
  }

  List<Target> langChain4j() throws IOException {
    var builder = UnifiedGraphEmbeddingStore.builder().interval(START_KEY, END_KEY);
    try (ScratchIndex scratch = ScratchIndex.empty(lab);
        var inMemory = builder.build();
        var onDisk = builder.directory(scratch.path()).build()) {
      return compare(
          "LangChain4j",
          List.of(
              new LangChain4jStore("UnifiedGraphEmbeddingStore, on disk", onDisk),
              new LangChain4jStore("UnifiedGraphEmbeddingStore, in memory", inMemory)),
          new LangChain4jStore("InMemoryEmbeddingStore", new InMemoryEmbeddingStore<>()));
    }
  }

  List<Target> springAi() throws IOException {
    // The default strategy counts each text's tokens, for the model's sake.
    var builder =
        UnifiedGraphVectorStore.builder(SpringAiStore.MODEL)
            .batchingStrategy(documents -> List.of(documents))
            .interval(START_KEY, END_KEY);
    try (ScratchIndex scratch = ScratchIndex.empty(lab);
        var inMemory = builder.build();
        var onDisk = builder.directory(scratch.path()).build()) {
      return compare(
          "Spring AI",
          List.of(
              new SpringAiStore("UnifiedGraphVectorStore, on disk", onDisk),
              new SpringAiStore("UnifiedGraphVectorStore, in memory", inMemory)),
          new SpringAiStore(
              "SimpleVectorStore", SimpleVectorStore.builder(SpringAiStore.MODEL).build()));
    }
  }

  private List<Target> compare(String framework, List<Store> ours, Store theirs)
      throws IOException {
    theirs.add(corpus, 0, corpus.size());
    double[] millisToAdd = ours.stream().mapToDouble(this::millisToAdd).toArray();

    ExactAnswers exact = lab.answers().get(corpus, workload);
    Meter meter = meter();
    List<Trial> trials = new ArrayList<>();
    for (Store store : ours) {
      trials.add(meter.leastEffort(store, exact, Trial.UNLIMITED));
    }
    trials.add(meter.leastEffort(theirs, exact, Trial.UNLIMITED));
    List<Measurement> timed = CpuRace.run(trials, workload, PASSES);

    Table table =
        Table.of(
            "store",
            text("Store"),
            number("Matches %", 2),
            number("Recall", 3),
            number("Queries/s", 0),
            number("Add ms", 3),
            number("Replace and search ms", 3));
    List<Target> targets = new ArrayList<>();
    for (int i = 0; i < timed.size(); i++) {
      Measurement measured = timed.get(i);
      String name = measured.trial().method().name();
      boolean isOurs = i < ours.size();
      table.add(
          name,
          100 * exact.matchedShare(),
          measured.trial().recall(),
          measured.queriesPerSecond(),
          isOurs ? millisToAdd[i] : Double.NaN,
          isOurs ? millisToReplaceAndSearch(ours.get(i)) : Double.NaN);
      if (isOurs) {
        double speed = measured.speedOver(timed.getLast(), RECALL);
        targets.add(Target.atLeast(50, name + ", times " + theirs.name(), corpus.name(), speed));
      }
    }
    lab.report().add(Section.of(corpus.name() + ", as of a time in " + framework, table));
    return targets;
  }

  private Meter meter() {
    Protocol usual = lab.protocol();
    double warmUp = WARM_UP_FACTOR * usual.warmUpSeconds();
    return new Meter(new Protocol(usual.k(), RECALL, usual.queries(), 1, warmUp, false));
  }

  /** Fills a store one entry at a time, until a search has seen them all. */
  private double millisToAdd(Store store) {
    long start = System.nanoTime();
    for (int row = 0; row < corpus.size(); row++) {
      store.add(corpus, row, row + 1);
    }
    store.search(workload.requests().getFirst(), Method.NO_EFFORT, null);
    return (System.nanoTime() - start) / 1e6 / corpus.size();
  }

  private double millisToReplaceAndSearch(Store store) {
    List<Request> requests = workload.requests();
    long start = System.nanoTime();
    for (int i = 0; i < requests.size(); i++) {
      int row = (int) ((long) i * corpus.size() / requests.size());
      store.add(corpus, row, row + 1);
      store.search(requests.get(i), Method.NO_EFFORT, null);
    }
    return (System.nanoTime() - start) / 1e6 / requests.size();
  }
}
