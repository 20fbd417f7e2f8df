package io.luceneug.migrate;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.testing.Parts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.Version;
import org.junit.Test;

public class IndexMigrationTest {
  private static final IndexMigration ADOPT = IndexMigration.adoptLongs("v", "start", "end");

  private final Directory source = new ByteBuffersDirectory();
  private final Directory target = new ByteBuffersDirectory();

  @Test
  public void everyBadDocumentIsCountedAndTheFirstAreNamed() throws IOException {
    write(
        writer -> {
          writer.addDocument(row("good", 1, 2));
          for (int i = 0; i < 12; i++) {
            writer.addDocument(row("bad-" + i, 9, 3));
          }
        });
    assertRefused(
        ADOPT, "12 documents", "document 1 {id=bad-0}", "(9)", "(3)", "bad-9", "and 2 more");
  }

  @Test
  public void anEndpointThatIsNaNIsRefused() throws IOException {
    write(writer -> writer.addDocument(doc("nan", new DoubleDocValuesField("start", Double.NaN))));
    assertRefused(IndexMigration.adoptDoubles("v", "start", null), "{id=nan}", "NaN");
  }

  @Test
  public void anEndpointWithSeveralValuesIsRefused() throws IOException {
    write(
        writer ->
            writer.addDocument(
                doc(
                    "two",
                    new SortedNumericDocValuesField("start", 1),
                    new SortedNumericDocValuesField("start", 2))));
    assertRefused(
        IndexMigration.adoptLongs("v", "start", null), "{id=two}", "\"start\"", "2 values");
  }

  @Test
  public void aZeroVectorUnderCosineIsRefused() throws IOException {
    List<Field> row = row("zero", 1, 2);
    Arrays.fill(((KnnFloatVectorField) row.getLast()).vectorValue(), 0);
    write(writer -> writer.addDocument(row));
    assertRefused(ADOPT, "{id=zero}", "zero vector");
  }

  @Test
  public void badDocumentsThatWereDeletedOrCorrectedDoNotStopIt() throws IOException {
    write(
        writer -> {
          for (String id : List.of("hard", "soft", "updated")) {
            writer.addDocument(row(id, 9, 3));
          }
          writer.commit();
          writer.deleteDocuments(new Term("id", "hard"));
          writer.softUpdateDocument(
              new Term("id", "soft"),
              row("soft", 9, 10),
              new NumericDocValuesField(StockIndex.SOFT_DELETES, 1));
          writer.updateNumericDocValue(new Term("id", "updated"), "end", 10);
        });
    ADOPT.run(source, target);
    assertEquals(2, count(Relation.WITHIN, Interval.of(9, 10)));
  }

  @Test
  public void oneFieldGivesPointsOrIntervalsWithoutAnEnd() throws IOException {
    write(writer -> writer.addDocument(row("a", 5, 6)));
    IndexMigration.adoptLongs("v", "start", "start").run(source, target);
    assertEquals(1, count(Relation.WITHIN, Interval.at(5)));

    for (String file : target.listAll()) {
      target.deleteFile(file);
    }
    IndexMigration.adoptLongs("v", "start", null).run(source, target);
    assertEquals(1, count(Relation.CONTAINS, Interval.from(5)));
  }

  @Test
  public void aWrongFieldIsNamedWithTheOnesThatExist() throws IOException {
    write(writer -> writer.addDocument(row("a", 1, 2)));
    assertRefused(IndexMigration.adoptLongs("vec", "start", "end"), "\"vec\"", "no vectors", "[v]");
    assertRefused(IndexMigration.adoptLongs("v", "start", "ned"), "\"ned\"", "start, end");
    assertRefused(IndexMigration.adoptLongs("v", "id", "end"), "\"id\"", "no numeric doc values");
  }

  @Test
  public void aCodecThatDefeatsThePurposeIsRefused() throws IOException {
    write(writer -> writer.addDocument(row("a", 1, 2)));
    assertRefused(ADOPT.withCodec(Codec.getDefault()), "\"v\"", "UnifiedGraphCodec");
    assertRefused(
        IndexMigration.toStock().withCodec(new UnifiedGraphCodec()), "\"v\"", "stock codec");
  }

  @Test
  public void aFieldIsNotAdoptedTwice() throws IOException {
    var stock = new StockIndex(StockIndex.Endpoints.NUMERIC_LONGS, false, false);
    ADOPT.run(stock.directory, source);
    assertRefused(ADOPT, "\"v\"", "intervals already");
  }

  @Test
  public void aTargetWithFilesIsLeftAlone() throws IOException {
    write(writer -> writer.addDocument(row("a", 1, 2)));
    target.createOutput("_notes.txt", IOContext.DEFAULT).close();
    for (Directory occupied : List.of(source, target)) {
      var files = IndexContents.fileHashes(occupied);
      var error = assertThrows(IllegalArgumentException.class, () -> ADOPT.run(source, occupied));
      assertTrue(error.getMessage(), error.getMessage().contains("empty directory"));
      assertEquals(files, IndexContents.fileHashes(occupied));
    }
  }

  @Test
  public void anEmptyIndexKeepsItsCommitData() throws IOException {
    write(writer -> writer.setLiveCommitData(StockIndex.COMMIT_DATA.entrySet()));
    ADOPT.run(source, target);
    assertEquals(
        StockIndex.COMMIT_DATA, DirectoryReader.listCommits(target).getLast().getUserData());
  }

  @Test
  public void anIndexCreatedByThePreviousLuceneIsAdopted() throws IOException {
    var config = new IndexWriterConfig().setIndexCreatedVersionMajor(Version.LATEST.major - 1);
    try (var writer = new IndexWriter(source, config)) {
      writer.addDocument(row("a", 1, 2));
    }
    ADOPT.run(source, target);
    assertEquals(1, count(Relation.WITHIN, Interval.of(1, 2)));
  }

  @Test
  public void aRetainedSegmentOfOnlySoftDeletesIsKept() throws IOException {
    var retainAll =
        new SoftDeletesRetentionMergePolicy(
            StockIndex.SOFT_DELETES, () -> MatchAllDocsQuery.INSTANCE, NoMergePolicy.INSTANCE);
    try (var writer = new IndexWriter(source, StockIndex.config(false).setMergePolicy(retainAll))) {
      writer.addDocument(row("a", 1, 2));
      writer.commit();
      writer.softUpdateDocument(
          new Term("id", "a"),
          row("a", 1, 3),
          new NumericDocValuesField(StockIndex.SOFT_DELETES, 1));
    }
    ADOPT.run(source, target);
    assertEquals(
        List.of(1, 0),
        SegmentInfos.readLatestCommit(target).asList().stream()
            .map(SegmentCommitInfo::getSoftDelCount)
            .toList());
  }

  @Test
  public void progressFollowsTheDocumentsCopied() throws IOException {
    writeSegments(1, 2, 1);
    List<Double> reports = new ArrayList<>();
    ADOPT.withProgress(reports::add).run(source, target);
    assertEquals(List.of(0.0, 0.25, 0.75, 1.0), reports);
  }

  @Test
  public void cancellingLeavesNoFile() throws IOException {
    writeSegments(1, 1);
    IndexMigration cancelled =
        ADOPT.withProgress(
            done -> {
              if (done > 0) {
                throw new CancellationException();
              }
            });
    assertThrows(CancellationException.class, () -> cancelled.run(source, target));
    assertEquals(Map.of(), IndexContents.fileHashes(target));
  }

  @Test
  public void aFailureToWriteAnyFileLeavesNoFileAndCanBeRetried() throws IOException {
    writeSegments(2, 2);
    int failures = 0;
    while (!DirectoryReader.indexExists(target)) {
      try {
        ADOPT.run(source, failingAfter(failures));
      } catch (IOException e) {
        assertEquals("disk full", e.getMessage());
        assertEquals(Map.of(), IndexContents.fileHashes(target));
        failures++;
      }
    }
    assertTrue(failures >= target.listAll().length);
    assertEquals(4, count(Relation.WITHIN, Interval.all()));
  }

  @Test
  public void damageInTheSourceIsNotCopied() throws IOException {
    try (var writer = new IndexWriter(source, StockIndex.config(false).setUseCompoundFile(false))) {
      writer.addDocument(row("a", 1, 2));
    }
    String vectors =
        Arrays.stream(source.listAll())
            .filter(file -> file.endsWith(".vec"))
            .findFirst()
            .orElseThrow();
    byte[] bytes = IndexContents.bytes(source, vectors);
    bytes[bytes.length - 20] ^= 1;
    source.deleteFile(vectors);
    try (IndexOutput output = source.createOutput(vectors, IOContext.DEFAULT)) {
      output.writeBytes(bytes, bytes.length);
    }
    assertThrows(CorruptIndexException.class, () -> ADOPT.run(source, target));
    assertFalse(DirectoryReader.indexExists(target));
  }

  @Test
  public void theExecutorSharesTheBuild() throws IOException {
    writeSegments(3000);
    var tasks = new AtomicInteger();
    try (var pool = Executors.newFixedThreadPool(2)) {
      ADOPT
          .withCodec(new UnifiedGraphCodec(Parts.GRAPH.format().build()))
          .withExecutor(
              task -> {
                tasks.incrementAndGet();
                pool.execute(task);
              })
          .run(source, target);
    }
    assertEquals(Runtime.getRuntime().availableProcessors() > 1, tasks.get() > 0);
    assertEquals(3000, count(Relation.WITHIN, Interval.all()));
  }

  private Directory failingAfter(int files) {
    var created = new AtomicInteger();
    return new FilterDirectory(target) {
      @Override
      public IndexOutput createOutput(String name, IOContext context) throws IOException {
        if (created.getAndIncrement() >= files) {
          throw new IOException("disk full");
        }
        return super.createOutput(name, context);
      }
    };
  }

  private void assertRefused(IndexMigration migration, String... fragments) throws IOException {
    String message =
        assertThrows(IllegalArgumentException.class, () -> migration.run(source, target))
            .getMessage();
    for (String fragment : fragments) {
      assertTrue(message, message.contains(fragment));
    }
    assertEquals(Map.of(), IndexContents.fileHashes(target));
  }

  private int count(Relation relation, Interval window) throws IOException {
    try (var reader = DirectoryReader.open(target)) {
      return new IndexSearcher(reader).count(new IntervalConditionQuery("v", relation, window));
    }
  }

  private void writeSegments(int... sizes) throws IOException {
    for (int size : sizes) {
      write(
          writer -> {
            for (int i = 0; i < size; i++) {
              writer.addDocument(row("row-" + i, i, i + 1));
            }
          });
    }
  }

  private void write(IOConsumer<IndexWriter> changes) throws IOException {
    try (var writer = new IndexWriter(source, StockIndex.config(false))) {
      changes.accept(writer);
    }
  }

  private static List<Field> row(String id, long start, long end) {
    return doc(
        id, new NumericDocValuesField("start", start), new NumericDocValuesField("end", end));
  }

  private static List<Field> doc(String id, Field... endpoints) {
    List<Field> doc = new ArrayList<>(List.of(endpoints));
    doc.add(new StringField("id", id, Field.Store.YES));
    doc.add(new KnnFloatVectorField("v", new float[] {100, id.hashCode() % 997}, COSINE));
    return doc;
  }
}
