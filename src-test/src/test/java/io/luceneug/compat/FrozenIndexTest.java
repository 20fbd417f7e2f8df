package io.luceneug.compat;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Indexes that released format versions wrote must keep opening whole. */
@RunWith(Parameterized.class)
public class FrozenIndexTest {
  private static final List<String> VERSIONS = List.of("v0");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final String version;
  private final FrozenIndex kind;
  private Path index;
  private List<String> searches;

  public FrozenIndexTest(String version, FrozenIndex kind) {
    this.version = version;
    this.kind = kind;
  }

  @Parameterized.Parameters(name = "{0} {1}")
  public static List<Object[]> indexes() {
    return VERSIONS.stream()
        .flatMap(
            version ->
                Arrays.stream(FrozenIndex.values()).map(kind -> new Object[] {version, kind}))
        .toList();
  }

  @Before
  public void unzip() throws IOException {
    index = folder.newFolder().toPath();
    try (InputStream resource =
            getClass().getResourceAsStream("/frozen/" + version + "/" + kind.zipName());
        var zip = new ZipInputStream(resource)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.copy(zip, index.resolve(entry.getName()));
      }
    }
    searches = Files.readAllLines(index.resolve(FrozenIndex.HITS));
  }

  @Test
  public void opensWholeAndGivesItsRecordedHits() throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      assertWhole(directory);
    }
  }

  @Test
  public void mergesIntoTheCurrentFormatWithTheSameHits() throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      try (var writer = new IndexWriter(directory, kind.config())) {
        writer.forceMerge(1);
      }
      assertWhole(directory);
    }
  }

  private void assertWhole(Directory directory) throws IOException {
    try (var check = new CheckIndex(directory)) {
      assertTrue(check.checkIndex().clean);
    }
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(
          IntStream.range(0, FrozenIndex.DOCUMENTS).filter(id -> !kind.deletes(id)).count(),
          reader.numDocs());
      var searcher = new IndexSearcher(reader);
      List<SegmentProfile> profiles = new ArrayList<>();
      int expected = 0;
      int foundByNarrowBeam = 0;
      for (String line : searches) {
        List<String> words = List.of(line.split(" ", -1));
        int[] target =
            Arrays.stream(words.get(3).split(",", -1)).mapToInt(Integer::parseInt).toArray();
        IntervalKnnQuery query =
            kind.query(
                Relation.valueOf(words.get(0)),
                Integer.parseInt(words.get(1)),
                Integer.parseInt(words.get(2)),
                target);
        Map<Long, Float> recorded = new HashMap<>();
        for (String hit : words.subList(4, words.size())) {
          recorded.put(
              Long.parseLong(hit, 0, hit.indexOf('='), 10),
              Float.parseFloat(hit.substring(hit.indexOf('=') + 1)));
        }

        Map<Long, Float> exact = hits(searcher, query.withBeamWidth(FrozenIndex.DOCUMENTS));
        assertEquals(line, recorded.keySet(), exact.keySet());
        recorded.forEach((id, score) -> assertEquals(line, score, exact.get(id), 1e-5f * score));

        Map<Long, Float> walked =
            hits(searcher, query.withBeamWidth(30).withProfiler(profiles::addAll));
        assertEquals(line, recorded.size(), walked.size());
        expected += recorded.size();
        foundByNarrowBeam += (int) walked.keySet().stream().filter(recorded::containsKey).count();
      }
      assertTrue(
          "the stored graph was walked",
          profiles.stream().anyMatch(p -> p.plan() == SegmentProfile.Plan.GRAPH));
      assertTrue(
          "no segment fell back to doc values",
          profiles.stream().noneMatch(p -> p.plan() == SegmentProfile.Plan.DOC_VALUES_SCAN));
      assertTrue(foundByNarrowBeam + " of " + expected, foundByNarrowBeam >= 0.95 * expected);
    }
  }

  private static Map<Long, Float> hits(IndexSearcher searcher, Query query) throws IOException {
    Map<Long, Float> hits = new HashMap<>();
    for (ScoreDoc hit : searcher.search(query, FrozenIndex.K).scoreDocs) {
      NumericDocValues ids = MultiDocValues.getNumericValues(searcher.getIndexReader(), "id");
      assertTrue(ids.advanceExact(hit.doc));
      hits.put(ids.longValue(), hit.score);
    }
    return hits;
  }
}
