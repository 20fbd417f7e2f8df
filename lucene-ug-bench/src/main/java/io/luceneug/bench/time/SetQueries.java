package io.luceneug.bench.time;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.PreFilter;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.schema.StockSchema;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalFilteredKnnQuery;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * Several periods on one vector, and many windows in one query. The corpus's intervals are points.
 * An index of one segment, in which a document has its row's number, is built for each measurement.
 */
public final class SetQueries {

  private static final int PERIODS = 12;
  private static final int WINDOWS = 1000;
  private static final long YEAR = Duration.ofDays(365).toMillis();

  /** The share of the documents that hold a moment in one of their periods. */
  private static final double FREE = 0.06;

  private static final double MATCHED = 0.3;

  private final Lab lab;
  private final Corpus corpus;
  private final Path folder;
  private final Random random = new Random(1);

  /** Takes an empty folder for the indexes. */
  public SetQueries(Lab lab, Corpus corpus, Path folder) {
    this.lab = lab;
    this.corpus = corpus;
    this.folder = folder;
  }

  /**
   * Ours beside stock's kNN with a multi-valued {@link LongRange} filter.
   *
   * @param size our bytes over stock's
   */
  public record Periods(Duel duel, double size) {}

  /** Gives each document a period in every month, and searches at a moment. */
  public Periods periods() throws IOException {
    long month = YEAR / PERIODS;
    long length = (long) (FREE * month);
    long[] starts = new long[corpus.size() * PERIODS];
    Arrays.setAll(starts, i -> i % PERIODS * month + random.nextLong(month));
    IntFunction<List<Interval>> periods =
        row ->
            Arrays.stream(starts, row * PERIODS, (row + 1) * PERIODS)
                .mapToObj(start -> Interval.of(start, start + length))
                .toList();
    ExactAnswers exact =
        ExactAnswers.scan(
            corpus,
            workload(
                "twelve periods, at a point",
                Relation.CONTAINS,
                () -> Interval.at(random.nextLong(length, YEAR))),
            (request, row) -> {
              for (int i = row * PERIODS; i < (row + 1) * PERIODS; i++) {
                if (request.admits(starts[i], starts[i] + length)) {
                  return 1;
                }
              }
              return Float.NaN;
            });
    try (Directory own =
            index(
                "sets",
                new UnifiedGraphCodec(),
                row ->
                    IntervalVectorFields.of(
                        Schema.VECTOR,
                        corpus.vectors().get(row),
                        corpus.similarity(),
                        periods.apply(row)));
        Directory stock =
            index("stock", Codec.getDefault(), row -> stockFields(row, periods.apply(row)));
        DirectoryReader ownReader = DirectoryReader.open(own);
        DirectoryReader stockReader = DirectoryReader.open(stock)) {
      UnifiedGraph ours = UnifiedGraph.of("a set of intervals", TimeIndex.uncached(ownReader));
      return new Periods(
          duel(
              "twelve periods",
              ours,
              exact,
              PreFilter.usual(TimeIndex.uncached(stockReader)),
              exact),
          (double) bytes(own) / bytes(stock));
    }
  }

  /** Even windows over all points, beside one window with as many matches. */
  public Duel windows() throws IOException {
    long[] points =
        IntStream.range(0, corpus.size()).mapToLong(corpus.intervals()::start).sorted().toArray();
    List<Interval> windows = new ArrayList<>();
    // A small trial has fewer windows, so that each still has a match.
    int step = Math.max((int) Math.ceil(1 / MATCHED), points.length / WINDOWS);
    for (int first = 0; first + step <= points.length; first += step) {
      windows.add(Interval.of(points[first], points[first + (int) (MATCHED * step) - 1]));
    }
    Bits matching = matchesOf(windows);
    // Both are raced on the same requests, whose own windows only the one uses.
    Workload single = lab.workload(corpus, new Shape(Relation.WITHIN, MATCHED));
    ExactAnswers exact =
        ExactAnswers.scan(
            corpus,
            new Workload("a thousand windows", single.requests()),
            (request, row) -> matching.get(row) ? 1 : Float.NaN);
    try (Directory own =
            index(
                "points",
                new UnifiedGraphCodec(),
                row ->
                    IntervalVectorFields.of(
                        Schema.VECTOR,
                        corpus.vectors().get(row),
                        corpus.similarity(),
                        corpus.intervals().get(row)));
        DirectoryReader reader = DirectoryReader.open(own)) {
      IndexSearcher searcher = TimeIndex.uncached(reader);
      return duel(
          "a thousand windows",
          UnifiedGraph.of(
              "orWindows",
              searcher,
              request ->
                  new IntervalFilteredKnnQuery(
                          Schema.VECTOR, request.target(), request.k(), windows.getFirst())
                      .orWindows(windows)),
          exact,
          UnifiedGraph.of("one window", searcher),
          lab.answers().get(corpus, single));
    }
  }

  private Bits matchesOf(List<Interval> windows) {
    FixedBitSet rows = new FixedBitSet(corpus.size());
    for (int row = 0; row < corpus.size(); row++) {
      long point = corpus.intervals().start(row);
      if (windows.stream().anyMatch(window -> window.start() <= point && point <= window.end())) {
        rows.set(row);
      }
    }
    return rows;
  }

  private Duel duel(
      String subject,
      UnifiedGraph ours,
      ExactAnswers oursExact,
      Method other,
      ExactAnswers otherExact)
      throws IOException {
    Table table = Tables.search();
    Duel duel = Duel.of(lab, table, ours, oursExact, other, otherExact);
    lab.report().add(Section.of(corpus.name() + ", " + subject, table));
    return duel;
  }

  private Workload workload(String name, Relation relation, Supplier<Interval> windows) {
    int queries = lab.protocol().queries();
    return Workload.of(
        name,
        corpus.queries(),
        lab.protocol().k(),
        relation,
        Stream.generate(windows).limit(queries).toList(),
        queries);
  }

  private List<Field> stockFields(int row, List<Interval> periods) {
    List<Field> fields = new ArrayList<>();
    fields.add(
        new KnnFloatVectorField(Schema.VECTOR, corpus.vectors().get(row), corpus.similarity()));
    for (Interval period : periods) {
      fields.add(
          new LongRange(StockSchema.RANGE, new long[] {period.start()}, new long[] {period.end()}));
    }
    return fields;
  }

  private Directory index(String name, Codec codec, IntFunction<List<Field>> documents)
      throws IOException {
    MMapDirectory directory = new MMapDirectory(folder.resolve(name));
    directory.setPreload(MMapDirectory.ALL_FILES);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setRAMBufferSizeMB(1024)
            .setMergePolicy(new LogDocMergePolicy());
    try (var writer = new IndexWriter(directory, config);
        ProgressBar bar = Progress.start("Indexing " + name, corpus.size())) {
      for (int row = 0; row < corpus.size(); row++) {
        writer.addDocument(documents.apply(row));
        bar.step();
      }
      writer.forceMerge(1);
    }
    return directory;
  }

  private static long bytes(Directory directory) throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      bytes += directory.fileLength(file);
    }
    return bytes;
  }
}
