package io.luceneug.answers;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.testing.Retention;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Tenants;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoDeletionPolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * An index that is revised in every unit, rolled back and reopened at older commits, with several
 * open readers and a model of what each sees. Its merges retain every soft-deleted document.
 */
final class RevisionHistory implements Closeable {
  static final String CLIP = "clip";

  /** The same intervals without vectors. */
  static final String BARE = "bare";

  static final float[] VECTOR = {1, 2};

  private static final int MOST_READERS = 5;

  /**
   * A document.
   *
   * @param nanos its intervals
   * @param hasUnit whether it came with an interval of the field's unit, which its segment records
   */
  record Fact(List<Span> nanos, boolean hasVector, boolean hasUnit, boolean softDeleted) {
    boolean matches(Relation relation, Span window) {
      return nanos.stream().anyMatch(span -> span.matches(relation, window));
    }
  }

  /** A reader, and its documents by id. */
  record View(DirectoryReader reader, Map<Integer, Fact> facts) {}

  private final Directory directory;
  private final Timeline unit;
  private final Retention retention;
  private final Random random;
  private final Map<Long, Map<Integer, Fact>> commits = new HashMap<>();
  private final List<View> views = new ArrayList<>();
  private Map<Integer, Fact> facts = new TreeMap<>();
  private IndexWriter writer;

  /** Shares its segments with the writer, if that was opened at its commit. */
  private @Nullable View base;

  private int nextId;

  RevisionHistory(Directory directory, Timeline unit, Retention retention, Random random)
      throws IOException {
    this.directory = directory;
    this.unit = unit;
    this.retention = retention;
    this.random = random;
    writer = new IndexWriter(directory, config());
    add(400, true);
    commit();
  }

  /** Does one operation, and returns all open readers. */
  List<View> step() throws IOException {
    switch (random.nextInt(15)) {
      case 0 -> add(random.nextInt(40), true);
      case 1 -> add(1 + random.nextInt(5), false);
      case 2 -> deleteByWindow();
      case 3 -> writer.forceMerge(1 + random.nextInt(2));
      case 4 -> commit();
      case 5, 6 -> rollBack();
      case 7, 8 -> softDelete(retention == Retention.NONE ? 0 : random.nextInt(20));
      case 9 -> writer.maybeMerge();
      default -> revise(1 << random.nextInt(8));
    }
    views.add(new View(DirectoryReader.open(writer), new TreeMap<>(facts)));
    if (views.size() > MOST_READERS) {
      views.remove(random.nextInt(MOST_READERS)).reader().close();
    }
    List<View> all = new ArrayList<>(views);
    if (base != null) {
      all.add(base);
    }
    return all;
  }

  /** Returns a window in any unit, or of plain longs. */
  Interval window() {
    Interval window = interval(RandomPicks.randomFrom(random, Timeline.values()));
    return random.nextInt(3) == 0 ? plain(interval(unit)) : window;
  }

  Span inNanos(Interval interval) {
    long tick = Objects.requireNonNullElse(interval.timeline(), unit).tick().toNanos();
    return new Span(interval.start() * tick, (interval.end() + 1) * tick - 1);
  }

  @Override
  public void close() throws IOException {
    for (View view : views) {
      view.reader().close();
    }
    views.clear();
    IOUtils.close(writer::rollback, base == null ? null : base.reader());
  }

  /** Documents without a unit make a segment that records none. */
  private void add(int count, boolean hasUnit) throws IOException {
    for (int i = 0; i < count; i++) {
      Document document = new Row(nextId, null, null).bareDocument();
      Tenants.fields(nextId).forEach(document::add);
      List<Interval> intervals = hasUnit ? some(1, () -> interval(unit)) : List.of(Interval.all());
      boolean hasVector = hasUnit || random.nextBoolean();
      if (hasVector) {
        IntervalVectorFields.of(CLIP, VECTOR, VectorSimilarityFunction.EUCLIDEAN, intervals)
            .forEach(document::add);
        IntervalFields.of(BARE, intervals).forEach(document::add);
      }
      writer.addDocument(document);
      List<Span> nanos =
          hasUnit ? intervals.stream().map(this::inNanos).toList() : List.of(Span.ALL);
      facts.put(nextId++, new Fact(hasVector ? nanos : List.of(), hasVector, hasUnit, false));
    }
  }

  private void revise(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      int id = nextId - 1 - random.nextInt(random.nextBoolean() ? nextId : 20);
      Fact fact = facts.get(id);
      // Lucene applies no update to a soft-deleted document.
      if (fact != null && !fact.softDeleted()) {
        Timeline type = fact.hasUnit() ? window().timeline() : unit;
        List<Interval> intervals =
            some(0, () -> type == null ? plain(interval(unit)) : interval(type));
        for (String name : List.of(CLIP, BARE)) {
          writer.updateDocValues(Row.term(id), IntervalFields.revision(name, intervals));
        }
        facts.put(
            id,
            new Fact(
                intervals.stream().map(this::inNanos).toList(),
                fact.hasVector(),
                fact.hasUnit(),
                false));
      }
    }
  }

  private void softDelete(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      int id = random.nextInt(nextId);
      writer.updateDocValues(Row.term(id), Retention.softDelete());
      facts.computeIfPresent(
          id, (unused, fact) -> new Fact(fact.nanos(), fact.hasVector(), fact.hasUnit(), true));
    }
  }

  /** Returns one interval, or now and then a set of at least so many. */
  private List<Interval> some(int least, Supplier<Interval> intervals) {
    return Stream.generate(intervals)
        .limit(random.nextInt(4) == 0 ? random.nextInt(least, 5) : 1)
        .toList();
  }

  private void deleteByWindow() throws IOException {
    Interval window = window();
    writer.deleteDocuments(
        new IntervalConditionQuery(random.nextBoolean() ? CLIP : BARE, Relation.WITHIN, window));
    facts.values().removeIf(fact -> fact.matches(Relation.WITHIN, inNanos(window)));
  }

  private void commit() throws IOException {
    writer.commit();
    commits.put(
        DirectoryReader.listCommits(directory).getLast().getGeneration(), new TreeMap<>(facts));
  }

  /**
   * Goes back to the base reader's commit, or to any. The writer's own readers are closed, since
   * Lucene may serve their doc values to the next reader of the same generation.
   */
  private void rollBack() throws IOException {
    writer.rollback();
    for (View view : views) {
      view.reader().close();
    }
    views.clear();
    if (base == null || random.nextInt(3) == 0) {
      IOUtils.close(base == null ? null : base.reader());
      IndexCommit commit = RandomPicks.randomFrom(random, DirectoryReader.listCommits(directory));
      var reader =
          new SoftDeletesDirectoryReaderWrapper(DirectoryReader.open(commit), Retention.FIELD);
      base = new View(reader, commits.get(commit.getGeneration()));
    }
    writer = new IndexWriter(directory, config().setIndexCommit(base.reader().getIndexCommit()));
    facts = new TreeMap<>(base.facts());
  }

  /** Half of them begin and end with a millisecond, and so fit every unit. */
  private Interval interval(Timeline timeline) {
    long grain = random.nextBoolean() ? 1_000_000 : 1;
    long start = random.nextLong(-20_000_000, 20_000_000) / grain * grain;
    long end = start + Math.max(1, random.nextLong(12_000_000) / grain) * grain - 1;
    long tick = timeline.tick().toNanos();
    return timeline.of(Math.floorDiv(start, tick), Math.floorDiv(end, tick));
  }

  private static Interval plain(Interval interval) {
    return Interval.of(interval.start(), interval.end());
  }

  /** Most writers partition their segments, so that merges meet both kinds. */
  private IndexWriterConfig config() {
    UnifiedGraphVectorsFormat.Builder format = UnifiedGraphVectorsFormat.builder();
    if (random.nextInt(3) > 0) {
      format.partitionBy(Tenants.FIELD);
    }
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new UnifiedGraphCodec(format.build()))
            .setIndexDeletionPolicy(NoDeletionPolicy.INSTANCE)
            .setMergeScheduler(new SerialMergeScheduler())
            .setMaxFullFlushMergeWaitMillis(0);
    return retention == Retention.NONE && random.nextBoolean()
        ? config
        : retention.configure(config, Row.multiplesOf(1));
  }
}
