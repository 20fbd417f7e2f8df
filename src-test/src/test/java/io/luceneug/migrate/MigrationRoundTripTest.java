package io.luceneug.migrate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.migrate.StockIndex.Endpoints;
import io.luceneug.migrate.StockIndex.Row;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

@RunWith(Parameterized.class)
public class MigrationRoundTripTest {
  private static final int K = 10;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Parameter(0)
  public Endpoints endpoints;

  @Parameter(1)
  public boolean byteVectors;

  @Parameter(2)
  public boolean sorted;

  private StockIndex stock;
  private final Directory adopted = new ByteBuffersDirectory();

  @Parameters(name = "{0} bytes={1} sorted={2}")
  public static Object[][] cases() {
    return new Object[][] {
      {Endpoints.NUMERIC_LONGS, false, false},
      {Endpoints.SORTED_NUMERIC_LONGS, true, true},
      {Endpoints.NUMERIC_DOUBLES, false, true},
      {Endpoints.SORTED_NUMERIC_DOUBLES, true, false}
    };
  }

  @Before
  public void writeStockIndex() throws IOException {
    stock = new StockIndex(endpoints, byteVectors, sorted);
  }

  @Test
  public void adoptionAddsIntervalsAndKeepsEverythingElse() throws IOException {
    var sourceFiles = IndexContents.fileHashes(stock.directory);

    stock.adoption("start", "end").run(stock.directory, adopted);

    assertEquals(sourceFiles, IndexContents.fileHashes(stock.directory));
    assertEquals(IndexContents.of(stock.directory), IndexContents.of(adopted));
    assertAnswersLikeBruteForce(adopted);
  }

  @Test
  public void anAdoptedIndexTakesDocumentsOfItsKindAndMerges() throws IOException {
    stock.adoption("start", "end").run(stock.directory, adopted);

    var config =
        StockIndex.config(sorted)
            .setCodec(new UnifiedGraphCodec())
            .setMergePolicy(new TieredMergePolicy());
    try (var writer = new IndexWriter(adopted, config)) {
      Interval interval = stock.interval(0L, 5L);
      Interval otherKind =
          interval.kind() == Interval.Kind.LONG ? Interval.ofDoubles(0, 5) : Interval.of(0, 5);
      assertThrows(IllegalArgumentException.class, () -> add(writer, "refused", otherKind));
      add(writer, "new", interval);
      writer.forceMerge(1);
    }
    assertAnswersLikeBruteForce(adopted);
  }

  @Test
  public void theWayBackOpensWithLuceneAloneAndCanBeAdoptedAgain() throws Exception {
    stock.adoption("start", "end").run(stock.directory, adopted);
    try (var writer =
        new IndexWriter(adopted, StockIndex.config(sorted).setCodec(new UnifiedGraphCodec()))) {
      add(writer, "only in the companion", stock.interval(-3L, null));
      writer.commit();
      add(writer, "of no kind", Interval.all());
    }

    Path path = folder.newFolder().toPath();
    try (var back = FSDirectory.open(path);
        var again = new ByteBuffersDirectory()) {
      IndexMigration.toStock().run(adopted, back);
      assertEquals(IndexContents.of(adopted), IndexContents.of(back));
      assertCleanWithLuceneAlone(path);

      stock.adoption("v#start", "v#end").run(back, again);
      assertAnswersLikeBruteForce(again);
    }
  }

  private void add(IndexWriter writer, String id, Interval interval) throws IOException {
    float[] vector = stock.randomVector();
    List<Field> doc =
        new ArrayList<>(
            byteVectors
                ? IntervalVectorFields.of("v", StockIndex.toBytes(vector), EUCLIDEAN, interval)
                : IntervalVectorFields.of("v", vector, EUCLIDEAN, interval));
    doc.add(new StringField("id", id, Field.Store.YES));
    writer.addDocument(doc);
    stock.searchable.put(id, new Row(vector, interval));
  }

  private void assertAnswersLikeBruteForce(Directory directory) throws IOException {
    try (var checkIndex = new CheckIndex(directory)) {
      checkIndex.setLevel(CheckIndex.Level.MIN_LEVEL_FOR_SLOW_CHECKS);
      checkIndex.setFailFast(true);
      assertTrue(checkIndex.checkIndex().clean);
    }
    var random = new Random(2);
    try (var reader =
        new SoftDeletesDirectoryReaderWrapper(
            DirectoryReader.open(directory), StockIndex.SOFT_DELETES)) {
      var searcher = new IndexSearcher(reader);
      for (int i = 0; i < 15; i++) {
        long start = random.nextLong(-600, 500);
        Interval window =
            i == 0 ? Interval.all() : stock.interval(start, start + random.nextInt(400));
        for (Relation relation : Relation.values()) {
          assertAnswersLikeBruteForce(searcher, relation, window);
        }
      }
    }
  }

  private void assertAnswersLikeBruteForce(
      IndexSearcher searcher, Relation relation, Interval window) throws IOException {
    float[] target = stock.randomVector();
    List<Float> matches =
        stock.searchable.values().stream()
            .filter(row -> relation.test(row.interval(), window))
            .map(row -> EUCLIDEAN.compare(target, row.vector()))
            .sorted(Comparator.reverseOrder())
            .toList();
    IntervalKnnQuery query =
        byteVectors
            ? IntervalKnnQuery.of("v", StockIndex.toBytes(target), K, relation, window, null)
            : IntervalKnnQuery.of("v", target, K, relation, window, null);
    List<SegmentProfile> profiles = new ArrayList<>();
    List<Float> found = new ArrayList<>();
    for (ScoreDoc hit :
        searcher.search(query.withBeamWidth(500).withProfiler(profiles::addAll), K).scoreDocs) {
      Row row = stock.searchable.get(searcher.storedFields().document(hit.doc).get("id"));
      assertTrue(relation.test(row.interval(), window));
      found.add(EUCLIDEAN.compare(target, row.vector()));
    }

    assertEquals(matches.stream().limit(K).toList(), found);
    assertEquals(matches.size(), searcher.count(new IntervalConditionQuery("v", relation, window)));
    assertFalse(
        profiles.stream()
            .anyMatch(profile -> profile.plan() == SegmentProfile.Plan.DOC_VALUES_SCAN));
  }

  private static void assertCleanWithLuceneAlone(Path index) throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path luceneCore =
        Path.of(CheckIndex.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Process checkIndex =
        new ProcessBuilder(
                java.toString(),
                "-cp",
                luceneCore.toString(),
                CheckIndex.class.getName(),
                index.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(checkIndex.getInputStream().readAllBytes(), UTF_8);
    assertEquals(output, 0, checkIndex.waitFor());
  }
}
