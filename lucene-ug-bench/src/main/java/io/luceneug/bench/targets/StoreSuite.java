package io.luceneug.bench.targets;

import static io.luceneug.bench.method.StoreSearch.END_KEY;
import static io.luceneug.bench.method.StoreSearch.START_KEY;
import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.StoreSearch;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.VectorSimilarityFunction;

/** Our LangChain4j store, on disk and in memory, beside that library's own. */
final class StoreSuite {
  /** No window is contained by everything, so each is drawn as a point. */
  private static final Shape AS_OF = new Shape(Relation.CONTAINS, 1);

  /** The data sets keep no text. This is about as long as a segment's. */
  private static final String TEXT = "Some text. ".repeat(30);

  /** Other suites run thousands of queries to find an effort, which also gets them compiled. */
  private static final int WARM_UP_FACTOR = 5;

  private final Lab lab;
  private final Corpus corpus;
  private final Workload workload;
  private final List<String> ids;
  private final List<Embedding> embeddings;
  private final List<TextSegment> segments;

  private StoreSuite(Lab lab, Corpus corpus) {
    this.lab = lab;
    this.corpus = corpus;
    workload = new Workload("as of", lab.workload(corpus, AS_OF).requests());
    List<Integer> rows = IntStream.range(0, corpus.size()).boxed().toList();
    ids = rows.stream().map(String::valueOf).toList();
    embeddings = rows.stream().map(corpus.vectors()::get).map(Embedding::new).toList();
    segments = rows.stream().map(row -> segment(corpus, row)).toList();
  }

  static List<Target> run(Lab lab, Corpus set) throws IOException {
    var suite =
        new StoreSuite(
            lab,
            Corpus.of(
                set.name(),
                set.vectors(),
                set.intervals(),
                set.queries(),
                VectorSimilarityFunction.COSINE));
    var builder = UnifiedGraphEmbeddingStore.builder().interval(START_KEY, END_KEY);
    try (ScratchIndex scratch = ScratchIndex.empty(lab);
        var inMemory = builder.build();
        var onDisk = builder.directory(scratch.path()).build()) {
      return suite.compare(
          List.of(
              new StoreSearch("UnifiedGraphEmbeddingStore, on disk", onDisk),
              new StoreSearch("UnifiedGraphEmbeddingStore, in memory", inMemory)));
    }
  }

  private static TextSegment segment(Corpus corpus, int row) {
    long end = corpus.intervals().end(row);
    return TextSegment.from(
        TEXT + row,
        new Metadata()
            .put(START_KEY, corpus.intervals().start(row))
            .put(END_KEY, end == Long.MAX_VALUE ? end : end + 1));
  }

  private List<Target> compare(List<StoreSearch> ours) throws IOException {
    var theirs = new InMemoryEmbeddingStore<TextSegment>();
    theirs.addAll(ids, embeddings, segments);
    double[] millisToAdd = ours.stream().mapToDouble(this::millisToAdd).toArray();

    List<Method> methods = new ArrayList<>(ours);
    methods.add(new StoreSearch("InMemoryEmbeddingStore", theirs));
    ExactAnswers exact = lab.answers().get(corpus, workload);
    List<Measurement> timed = meter().atEqualRecall(methods, exact);

    Table table =
        Table.of(
            "store",
            text("Store"),
            number("Matches %", 2),
            number("Recall", 3),
            number("Queries/s", 0),
            number("p99 ms", 3),
            number("Add ms", 3),
            number("Replace and search ms", 3),
            text("Note"));
    List<Target> targets = new ArrayList<>();
    for (int i = 0; i < timed.size(); i++) {
      Measurement measured = timed.get(i);
      String name = methods.get(i).name();
      boolean isOurs = i < ours.size();
      table.add(
          name,
          100 * exact.matchedShare(),
          measured.trial().recall(),
          measured.queriesPerSecond(),
          measured.p99Millis(),
          isOurs ? millisToAdd[i] : Double.NaN,
          isOurs ? millisToReplaceAndSearch(ours.get(i)) : Double.NaN,
          measured.disturbed() ? "busy machine" : "");
      if (isOurs) {
        double speed = measured.speedOver(timed.getLast(), lab.protocol().recall());
        targets.add(
            Target.atLeast(50, name + ", times InMemoryEmbeddingStore", corpus.name(), speed));
      }
    }
    lab.report().add(Section.of(corpus.name() + ", as of a time in LangChain4j", table));
    return targets;
  }

  private Meter meter() {
    Protocol usual = lab.protocol();
    double warmUp = WARM_UP_FACTOR * usual.warmUpSeconds();
    return new Meter(
        new Protocol(usual.k(), usual.recall(), usual.queries(), usual.threads(), warmUp, false));
  }

  /** Fills a store one entry at a time, until a search has seen them all. */
  private double millisToAdd(StoreSearch store) {
    long start = System.nanoTime();
    IntStream.range(0, ids.size()).forEach(row -> add(store, row));
    store.search(workload.requests().getFirst(), Method.NO_EFFORT, null);
    return (System.nanoTime() - start) / 1e6 / ids.size();
  }

  private double millisToReplaceAndSearch(StoreSearch store) {
    List<Request> requests = workload.requests();
    long start = System.nanoTime();
    for (int i = 0; i < requests.size(); i++) {
      add(store, (int) ((long) i * ids.size() / requests.size()));
      store.search(requests.get(i), Method.NO_EFFORT, null);
    }
    return (System.nanoTime() - start) / 1e6 / requests.size();
  }

  private void add(StoreSearch to, int row) {
    to.store()
        .addAll(List.of(ids.get(row)), List.of(embeddings.get(row)), List.of(segments.get(row)));
  }
}
