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
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.measure.Measurement;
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
    double[] microsToAdd = ours.stream().mapToDouble(this::microsToAdd).toArray();

    List<Method> methods = new ArrayList<>(ours);
    methods.add(new StoreSearch("InMemoryEmbeddingStore", theirs));
    ExactAnswers exact = lab.answers().get(corpus, workload);
    List<Measurement> timed = lab.meter().atEqualRecall(methods, exact);
    double recall = lab.protocol().recall();
    Table search = Tables.search();
    Tables.addSearch(search, workload.name(), recall, timed);

    Table changes =
        Table.of(
            "store",
            text("Store"),
            number("Matches %", 2),
            number("Microseconds to add one", 0),
            number("To replace one and search", 0));
    List<Target> targets = new ArrayList<>();
    for (int i = 0; i < ours.size(); i++) {
      StoreSearch store = ours.get(i);
      changes.add(
          store.name(),
          100 * exact.matchedShare(),
          microsToAdd[i],
          microsToReplaceAndSearch(store));
      targets.add(
          Target.atLeast(
              50,
              store.name() + ", times InMemoryEmbeddingStore",
              corpus.name(),
              timed.get(i).speedOver(timed.getLast(), recall)));
    }
    lab.report().add(Section.of(corpus.name() + ", LangChain4j", search, changes));
    return targets;
  }

  /** Fills a store one entry at a time, until a search has seen them all. */
  private double microsToAdd(StoreSearch store) {
    long start = System.nanoTime();
    IntStream.range(0, ids.size()).forEach(row -> add(store, row));
    store.search(workload.requests().getFirst(), Method.NO_EFFORT, null);
    return (System.nanoTime() - start) / 1e3 / ids.size();
  }

  private double microsToReplaceAndSearch(StoreSearch store) {
    List<Request> requests = workload.requests();
    long start = System.nanoTime();
    for (int i = 0; i < requests.size(); i++) {
      add(store, (int) ((long) i * ids.size() / requests.size()));
      store.search(requests.get(i), Method.NO_EFFORT, null);
    }
    return (System.nanoTime() - start) / 1e3 / requests.size();
  }

  private void add(StoreSearch to, int row) {
    to.store()
        .addAll(List.of(ids.get(row)), List.of(embeddings.get(row)), List.of(segments.get(row)));
  }
}
