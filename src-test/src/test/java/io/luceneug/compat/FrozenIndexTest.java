package io.luceneug.compat;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.document.IntervalFields;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Retention;
import io.luceneug.testing.Tenants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Indexes that released format versions wrote must keep opening whole. */
@RunWith(Parameterized.class)
public class FrozenIndexTest {
  private static final int COPIES = 10;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final FrozenIndex kind;
  private List<String> searches;

  public FrozenIndexTest(FrozenIndex kind) {
    this.kind = kind;
  }

  @Parameterized.Parameters(name = "{0}")
  public static FrozenIndex[] kinds() {
    return FrozenIndex.values();
  }

  @Test
  public void opensWholeAndGivesItsRecordedHits() throws IOException {
    try (Directory directory = FSDirectory.open(unzip())) {
      assertVersion(kind.version, directory);
      assertWhole(directory, kind.parts);
      if (kind.hasBlockCodes()) {
        assertClustersLeadToTheNearest(directory);
      }
      if (kind.isPartitioned()) {
        assertPartitionsHoldTheirTenants(directory);
      }
    }
  }

  @Test
  public void mergesIntoEveryFormOfTheCurrentVersionWithTheSameHits() throws IOException {
    for (Parts parts : Parts.values()) {
      try (Directory directory = FSDirectory.open(unzip())) {
        var log = new BuildLog();
        try (var writer =
            new IndexWriter(directory, kind.config(parts.format()).setInfoStream(log))) {
          writer.forceMerge(1);
        }
        assertEquals(
            "the stored graph was inherited",
            parts != Parts.CODES && kind.parts != Parts.CODES,
            log.last("reused") + log.last("guided") > 0);
        assertVersion(FrozenIndex.CURRENT_VERSION, directory);
        assertWhole(directory, parts);
      }
    }
  }

  @Test
  public void theMergePolicyRewritesEachSegmentOfAnOldVersionOnce() throws IOException {
    try (Directory directory = FSDirectory.open(unzip())) {
      List<String> before = segmentNames(directory);
      List<String> after = afterMaybeMerge(directory);
      assertEquals(before.size(), after.size());
      assertEquals(
          kind.version < FrozenIndex.FIRST_KEPT_VERSION ? List.of() : before,
          after.stream().filter(before::contains).toList());
      assertVersion(versionAfterRewrites(), directory);
      assertWhole(directory, kind.parts);
      assertEquals(after, afterMaybeMerge(directory));
    }
  }

  @Test
  public void theRewriteOfAnOldVersionKeepsRetainedDocuments() throws IOException {
    for (Retention retention : List.of(Retention.INSIDE, Retention.OUTSIDE)) {
      var config =
          retention.configure(
              kind.config(kind.parts.format()).setMergeScheduler(new SerialMergeScheduler()),
              MatchAllDocsQuery.INSTANCE);
      try (Directory directory = FSDirectory.open(unzip())) {
        int documents;
        try (var writer = new IndexWriter(directory, config)) {
          documents = writer.getDocStats().numDocs;
          writer.updateDocValues(new Term("deleted", "false"), Retention.softDelete());
          writer.commit();
          writer.maybeMerge();
        }
        assertVersion(versionAfterRewrites(), directory);
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          assertEquals(documents, Retention.softDeletedIn(reader).getIndexReader().numDocs());
        }
      }
    }
  }

  private int versionAfterRewrites() {
    return kind.version < FrozenIndex.FIRST_KEPT_VERSION
        ? FrozenIndex.CURRENT_VERSION
        : kind.version;
  }

  private List<String> afterMaybeMerge(Directory directory) throws IOException {
    var policy = new UnifiedGraphMergePolicy(NoMergePolicy.INSTANCE);
    try (var writer =
        new IndexWriter(directory, kind.config(kind.parts.format()).setMergePolicy(policy))) {
      writer.maybeMerge();
    }
    return segmentNames(directory);
  }

  private static List<String> segmentNames(Directory directory) throws IOException {
    return SegmentInfos.readLatestCommit(directory).asList().stream()
        .map(segment -> segment.info.name)
        .toList();
  }

  @Test
  public void itsIntervalsCanBeRevised() throws IOException {
    try (Directory directory = FSDirectory.open(unzip());
        var writer = new IndexWriter(directory, kind.config(Parts.CODES.format()))) {
      writer.updateDocValues(
          new Term("deleted", "false"),
          IntervalFields.revision(FrozenIndex.FIELD, kind.interval(2000, 2001)));
      int[] target = {1, 2, 3, 4, 5, 6, 7, 8};
      for (int segments = 2; segments > 0; segments--) {
        writer.forceMerge(segments);
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          var searcher = new IndexSearcher(reader);
          assertEquals(0, searcher.count(kind.query(Relation.OVERLAPS, 0, 1999, target)));
          assertEquals(
              reader.numDocs(),
              searcher.count(kind.query(Relation.WITHIN, 2000, 2001, target).withMinSimilarity(0)));
        }
      }
    }
  }

  @Test
  public void itsDocumentsCanBeGivenSets() throws IOException {
    try (Directory directory = FSDirectory.open(unzip());
        var writer = new IndexWriter(directory, kind.config(Parts.CODES.format()))) {
      writer.updateDocValues(
          new Term("deleted", "false"),
          IntervalFields.revision(
              FrozenIndex.FIELD, List.of(kind.interval(2000, 2001), kind.interval(2005, 2006))));
      int[] target = {1, 2, 3, 4, 5, 6, 7, 8};
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        var searcher = new IndexSearcher(reader);
        IntervalKnnQuery either = kind.query(Relation.WITHIN, 2000, 2006, target);
        assertEquals(
            0,
            searcher.count(
                kind.query(Relation.OVERLAPS, 0, 1999, target)
                    .orWindow(kind.interval(2002, 2004))));
        assertEquals(FrozenIndex.K, searcher.count(either.withBeamWidth(30)));
        assertEquals(reader.numDocs(), searcher.count(either.withMinSimilarity(0)));
      }
    }
  }

  @Test
  public void damageToAnyOfItsVectorFilesIsFound() throws IOException {
    Path index = unzip();
    try (Directory directory = FSDirectory.open(index)) {
      for (String name : directory.listAll()) {
        if (name.contains("UnifiedGraph")) {
          flipABit(index.resolve(name));
          assertThrows(name, CorruptIndexException.class, () -> checkIntegrity(directory));
          flipABit(index.resolve(name));
        }
      }
      checkIntegrity(directory);
    }
  }

  private Path unzip() throws IOException {
    Path index = folder.newFolder().toPath();
    try (var zip = new ZipInputStream(kind.openZip())) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.copy(zip, index.resolve(entry.getName()));
      }
    }
    searches = Files.readAllLines(index.resolve(FrozenIndex.HITS));
    return index;
  }

  private static void flipABit(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }

  private static void checkIntegrity(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
    }
  }

  private static void assertVersion(int version, Directory directory) throws IOException {
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(directory)) {
      SegmentInfo info = segment.info;
      try (Directory compound =
              info.getUseCompoundFile()
                  ? info.getCodec().compoundFormat().getCompoundReader(directory, info)
                  : null;
          IndexInput meta =
              (compound == null ? directory : compound)
                  .openInput(info.name + "_UnifiedGraph_0.ugm", IOContext.READONCE)) {
        meta.seek(Integer.BYTES);
        meta.readString();
        assertEquals(version, CodecUtil.readBEInt(meta));
      }
    }
  }

  private void assertWhole(Directory directory, Parts parts) throws IOException {
    try (var check = new CheckIndex(directory)) {
      assertTrue(check.checkIndex().clean);
    }
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(
          IntStream.range(0, kind.documents).filter(id -> !kind.deletes(id)).count(),
          reader.numDocs());
      var searcher = new IndexSearcher(reader);
      List<SegmentProfile> profiles = new ArrayList<>();
      int expected = 0;
      int recalled = 0;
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

        Map<Long, Float> exact = hits(searcher, query.withBeamWidth(kind.documents));
        assertEquals(line, recorded.keySet(), exact.keySet());
        recorded.forEach((id, score) -> assertEquals(line, score, exact.get(id), 1e-5f * score));

        // In so small an index, only a narrow beam makes a walk cheaper than a scan.
        int beamWidth = parts == Parts.GRAPH && kind.version > 0 ? 10 : 30;
        Map<Long, Float> found =
            hits(searcher, query.withBeamWidth(beamWidth).withProfiler(profiles::addAll));
        assertEquals(line, recorded.size(), found.size());
        expected += recorded.size();
        recalled += (int) found.keySet().stream().filter(recorded::containsKey).count();
      }
      assertTrue(
          "the graph was walked, or the codes were scanned",
          profiles.stream()
              .anyMatch(
                  p ->
                      p.plan() == SegmentProfile.Plan.GRAPH
                          && (parts != Parts.GRAPH || p.beamWidth() > 0)));
      assertTrue(
          "no segment fell back to doc values",
          profiles.stream().noneMatch(p -> p.plan() == SegmentProfile.Plan.DOC_VALUES_SCAN));
      assertTrue(recalled + " of " + expected, recalled >= 0.95 * expected);
    }
  }

  /** A range of one term is the same filter, but is never served from a partition. */
  private void assertPartitionsHoldTheirTenants(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      var searcher = new IndexSearcher(reader);
      int[] target = {1, 2, 3, 4, 5, 6, 7, 8};
      for (String tenant : List.of(Tenants.LARGE, Tenants.MEDIUM, "small3", "")) {
        Query range = TermRangeQuery.newStringRange(Tenants.FIELD, tenant, tenant, true, true);
        Map<Long, Float> expected =
            hits(
                searcher, kind.query(Relation.OVERLAPS, 100, 900, target, range).withExactSearch());
        IntervalKnnQuery query =
            kind.query(Relation.OVERLAPS, 100, 900, target, Tenants.of(tenant).filter());
        assertFalse(tenant, expected.isEmpty());
        assertEquals(tenant, expected, hits(searcher, query.withBeamWidth(100)));
      }
    }
  }

  /** Copies of the index match so many documents together that their clusters are searched. */
  private void assertClustersLeadToTheNearest(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory);
        var copies =
            new MultiReader(
                Collections.nCopies(COPIES, reader).toArray(IndexReader[]::new), false)) {
      var searcher = new IndexSearcher(copies);
      Random random = new Random(1);
      List<SegmentProfile> profiles = new ArrayList<>();
      int found = 0;
      for (int i = 0; i < 20; i++) {
        IntervalKnnQuery query =
            kind.query(Relation.OVERLAPS, 100, 900, random.ints(8, -100, 100).toArray());
        Set<Long> nearest = hits(searcher, query.withExactSearch()).keySet();
        found +=
            nearest.equals(hits(searcher, query.withProfiler(profiles::addAll)).keySet()) ? 1 : 0;
      }
      assertTrue(found + " of 20", found >= 17);
      if (kind.parts == Parts.CODES_AND_GRAPH) {
        assertTrue(
            "a walk began in the clusters",
            profiles.stream().anyMatch(profile -> profile.edgesFollowed() > 0));
      } else {
        assertTrue(
            "some clusters were left out",
            profiles.stream().mapToLong(SegmentProfile::codesScored).sum()
                < profiles.stream().mapToLong(SegmentProfile::matches).sum());
      }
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
