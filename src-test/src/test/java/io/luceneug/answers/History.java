package io.luceneug.answers;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.testing.Question;
import io.luceneug.testing.Retention;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.Tenants;
import io.luceneug.testing.VectorField;
import io.luceneug.testing.Vectors;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingLeafReader;

/** An index of several fields that random operations change, and a model of what it holds. */
final class History implements Closeable {
  static final List<VectorField> FIELDS =
      List.of(
          VectorField.CLIP,
          new VectorField(
              "audio", VectorEncoding.BYTE, VectorSimilarityFunction.COSINE, Interval.Kind.DOUBLE));

  /** An interval that has no vector. */
  static final String RECORDED = "recorded";

  /** Merges must keep the soft-deleted versions of the documents whose id is a multiple of this. */
  static final int RETAINED = 3;

  /** The documents whose ids are equal modulo {@link #GROUPS} have one value of this field. */
  static final String GROUP = "group";

  static final int GROUPS = 97;

  private static final String VIEWS = "views";
  private static final String RANK = "rank";

  /** Documents below this id are never removed, so each field always has some intervals. */
  private static final int KEPT = 20;

  private enum Operation {
    ADD,
    ADD_ONE,
    UPDATE,
    DELETE,
    DELETE_BY_WINDOW,
    UPDATE_DOC_VALUES,
    REVISE,
    REWRITE,
    MERGE,
    MERGE_DELETES,
    COMMIT,
    ROLL_BACK,
    REOPEN,
    ADD_DIRECTORY,
    ADD_READERS
  }

  private final Directory directory;
  private final boolean sorted;
  private final Retention retention;
  private final boolean softDeletes;
  private final Random random;
  private final List<Operation> done = new ArrayList<>();

  /**
   * Each live document's rows, in the order of {@link #FIELDS}, and then that of {@link #RECORDED}.
   */
  private Map<Integer, List<Row>> live = new TreeMap<>();

  /** The rows of each soft-deleted version that merges must keep. Lucene revises none of them. */
  private List<List<Row>> retained = new ArrayList<>();

  private Map<Integer, List<Row>> committed = Map.of();
  private List<List<Row>> committedRetained = List.of();
  private IndexWriter writer;
  private int nextId;

  History(Directory directory, boolean sorted, Retention retention, Random random)
      throws IOException {
    this.directory = directory;
    this.sorted = sorted;
    this.retention = retention;
    softDeletes = retention != Retention.NONE;
    this.random = random;
    writer = new IndexWriter(directory, config(ourCodec()).setMaxBufferedDocs(2000));
    add(writer, 1600);
    commit();
  }

  /** Does one operation. Every run of as many steps as there are operations does each once. */
  void step() throws IOException {
    List<Operation> left = new ArrayList<>(List.of(Operation.values()));
    left.removeAll(done.subList(done.size() - done.size() % left.size(), done.size()));
    done.add(left.get(random.nextInt(left.size())));
    switch (done.getLast()) {
      case ADD -> add(writer, random.nextInt(300));
      case ADD_ONE -> add(writer, 1);
      case UPDATE -> {
        for (int id : someIds(20)) {
          update(id);
        }
      }
      case DELETE -> {
        for (int id : someIds(5 + random.nextInt(50))) {
          delete(id);
        }
      }
      case DELETE_BY_WINDOW -> deleteByWindow();
      case UPDATE_DOC_VALUES -> {
        for (int id : someIds(50)) {
          writer.updateNumericDocValue(Row.term(id), VIEWS, id);
        }
      }
      case REVISE -> {
        for (int id : someIds(3 + random.nextInt(10))) {
          revise(writer, id);
        }
      }
      case REWRITE -> rewrite();
      case MERGE -> writer.forceMerge(1 + random.nextInt(3));
      case MERGE_DELETES -> writer.forceMergeDeletes();
      case COMMIT -> commit();
      case ROLL_BACK -> {
        writer.rollback();
        live = new TreeMap<>(committed);
        retained = new ArrayList<>(committedRetained);
        writer = new IndexWriter(directory, config(ourCodec()));
      }
      case REOPEN -> {
        commit();
        writer.close();
        writer = new IndexWriter(directory, config(ourCodec()));
      }
      case ADD_DIRECTORY -> addIndex(false);
      case ADD_READERS -> addIndex(true);
    }
  }

  void commit() throws IOException {
    writer.commit();
    committed = new TreeMap<>(live);
    committedRetained = List.copyOf(retained);
  }

  /** Opens a near-real-time reader, or the commit just made as another process would. */
  DirectoryReader openReader() throws IOException {
    if (done.getLast() != Operation.COMMIT) {
      return DirectoryReader.open(writer);
    }
    DirectoryReader reader = DirectoryReader.open(directory);
    return softDeletes ? new SoftDeletesDirectoryReaderWrapper(reader, Retention.FIELD) : reader;
  }

  int size() {
    return live.size();
  }

  List<Row> rows(VectorField field) {
    return live.values().stream().map(rows -> rows.get(FIELDS.indexOf(field))).toList();
  }

  List<Row> retainedRows(VectorField field) {
    return retained.stream().map(rows -> rows.get(FIELDS.indexOf(field))).toList();
  }

  List<Span> recorded(int id) {
    return live.get(id).getLast().spans();
  }

  @Override
  public String toString() {
    return done.toString();
  }

  @Override
  public void close() throws IOException {
    writer.rollback();
  }

  private void add(IndexWriter target, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      target.addDocument(newVersion(nextId++));
    }
  }

  private void update(int id) throws IOException {
    if (softDeletes) {
      retire(id);
      writer.softUpdateDocument(Row.term(id), newVersion(id), Retention.softDelete());
    } else {
      writer.updateDocument(Row.term(id), newVersion(id));
    }
  }

  private void revise(IndexWriter target, int id) throws IOException {
    List<Row> rows = new ArrayList<>(live.get(id));
    int place = random.nextInt(rows.size());
    Row row = rows.get(place);
    // A row without a vector is no match in the model, though its condition would be.
    if (place < FIELDS.size() && row.vector() == null) {
      return;
    }
    List<Span> spans =
        random.nextInt(3) == 0
            ? Spans.set(6, random)
            : List.of(Spans.OPEN_ENDED.next(row.vector(), random));
    target.updateDocValues(
        Row.term(id),
        place < FIELDS.size()
            ? FIELDS.get(place).revision(spans)
            : IntervalFields.revision(RECORDED, Span.toIntervals(spans, Interval.Kind.LONG)));
    rows.set(place, row.withSet(spans));
    live.put(id, rows);
  }

  /**
   * Leaves most segments with deletes, and with enough revisions for our policy to rewrite them.
   */
  private void rewrite() throws IOException {
    for (int id : someIds(30)) {
      delete(id);
    }
    for (int id : someIds(2)) {
      revise(writer, id);
    }
    // A refresh writes the revisions out, and so shows them to the merge policy.
    DirectoryReader.open(writer).close();
    writer.maybeMerge();
  }

  private void delete(int id) throws IOException {
    if (softDeletes && random.nextBoolean()) {
      retire(id);
      writer.updateDocValues(Row.term(id), Retention.softDelete());
    } else {
      live.remove(id);
      retained.removeIf(rows -> rows.getFirst().id() == id);
      writer.deleteDocuments(Row.term(id));
    }
  }

  /** Records that a document's live version is soft-deleted. */
  private void retire(int id) {
    List<Row> rows = live.remove(id);
    if (id % RETAINED == 0) {
      retained.add(rows);
    }
  }

  private void deleteByWindow() throws IOException {
    int start = random.nextInt(Spans.RANGE);
    Question question =
        Question.of(new float[0], 1, Relation.WITHIN, new Span(start, start + 1500L));
    writer.deleteDocuments(
        new BooleanQuery.Builder()
            .add(FIELDS.get(0).condition(question), BooleanClause.Occur.FILTER)
            .add(
                NumericDocValuesField.newSlowRangeQuery(Row.ID, KEPT, nextId),
                BooleanClause.Occur.FILTER)
            .build());
    Predicate<List<Row>> deleted =
        rows -> rows.getFirst().id() >= KEPT && question.admits(rows.getFirst());
    live.values().removeIf(deleted);
    retained.removeIf(deleted);
  }

  /**
   * Adds another index, which has deletes and a revision, and may have been written by Lucene's own
   * codec.
   */
  private void addIndex(boolean asReaders) throws IOException {
    try (Directory other = new ByteBuffersDirectory()) {
      try (IndexWriter source =
          new IndexWriter(other, config(random.nextBoolean() ? ourCodec() : Codec.getDefault()))) {
        add(source, 2 + random.nextInt(200));
        revise(source, nextId - 2);
        source.deleteDocuments(Row.term(nextId - 1));
        live.remove(nextId - 1);
      }
      if (!asReaders) {
        writer.addIndexes(other);
        return;
      }
      try (DirectoryReader reader = DirectoryReader.open(other)) {
        List<CodecReader> segments = new ArrayList<>();
        for (LeafReaderContext leaf : reader.leaves()) {
          segments.add(
              SlowCodecReaderWrapper.wrap(
                  random.nextBoolean() ? leaf.reader() : new AssertingLeafReader(leaf.reader())));
        }
        writer.addIndexes(segments.toArray(CodecReader[]::new));
      }
    }
  }

  private List<Integer> someIds(int oneIn) {
    return live.keySet().stream().filter(id -> id >= KEPT && random.nextInt(oneIn) == 0).toList();
  }

  /**
   * Returns a document that may lack either vector, or have any number of intervals, and records
   * it.
   */
  private Document newVersion(int id) {
    Document document = new Row(id, null, null).bareDocument();
    document.add(new NumericDocValuesField(RANK, random.nextInt()));
    document.add(new NumericDocValuesField(VIEWS, 0));
    document.add(new NumericDocValuesField(GROUP, id % GROUPS));
    Tenants.fields(id).forEach(document::add);
    List<Row> rows = new ArrayList<>();
    for (VectorField field : FIELDS) {
      float[] vector = (random.nextInt(20) == 0 ? Vectors.COPIES : Vectors.SPREAD).next(random);
      Row row =
          switch (random.nextInt(30)) {
            case 0 -> new Row(id, null, null);
            case 1 -> new Row(id, vector, null);
            case 2 -> new Row(id, vector, Span.ALL);
            case 3, 4, 5, 6 -> new Row(id, vector, null, Spans.set(6, random));
            default -> new Row(id, vector, Spans.any(random).next(vector, random));
          };
      field.fields(row).forEach(document::add);
      rows.add(row);
    }
    Row recorded =
        switch (random.nextInt(10)) {
          case 0 -> new Row(id, null, null);
          case 1, 2 -> new Row(id, null, null, Spans.set(6, random));
          default -> new Row(id, null, Spans.UNIFORM.next(null, random));
        };
    if (recorded.span() != null || recorded.set() != null) {
      IntervalFields.of(RECORDED, Span.toIntervals(recorded.spans(), Interval.Kind.LONG))
          .forEach(document::add);
    }
    rows.add(recorded);
    live.put(id, rows);
    return document;
  }

  /** Returns the codec with options that differ from writer to writer, and from field to field. */
  private Codec ourCodec() {
    Map<String, UnifiedGraphVectorsFormat> formats = new HashMap<>();
    VectorField withoutCodes = RandomPicks.randomFrom(random, FIELDS);
    for (VectorField field : FIELDS) {
      UnifiedGraphVectorsFormat.Builder format =
          UnifiedGraphVectorsFormat.builder().buildBeamWidth(16);
      if (random.nextInt(3) > 0) {
        format.tinySegmentThreshold(random.nextBoolean() ? 0 : 400);
      }
      if (random.nextInt(4) > 0) {
        format.partitionBy(Tenants.FIELD);
      }
      int bits =
          field.equals(withoutCodes) ? 0 : RandomPicks.randomFrom(random, List.of(1, 2, 4, 7));
      formats.put(field.name(), format.quantizationBits(bits).build());
    }
    return new UnifiedGraphCodec(Codec.getDefault(), formats::get);
  }

  private IndexWriterConfig config(Codec codec) {
    MergePolicy policy =
        random.nextInt(3) == 0
            ? new UnifiedGraphMergePolicy()
            : new TieredMergePolicy().setSegmentsPerTier(4).setFloorSegmentMB(0.01);
    policy.setNoCFSRatio(random.nextInt(2));
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setUseCompoundFile(random.nextBoolean())
            .setMaxBufferedDocs(50 + random.nextInt(500))
            .setMergeScheduler(new SerialMergeScheduler())
            .setMergePolicy(policy);
    if (softDeletes || random.nextBoolean()) {
      // Under retention, merges keep some deleted documents, which searches must go on refusing.
      retention.configure(config, Row.multiplesOf(RETAINED));
    }
    return sorted
        ? config.setIndexSort(new Sort(new SortField(RANK, SortField.Type.LONG)))
        : config;
  }
}
