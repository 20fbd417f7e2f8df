package io.luceneug.opensearch.engine;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphMergePolicy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.opensearch.core.index.shard.ShardId;

/**
 * {@code format-1.zip} holds two indexes that commit 096851d wrote, each of one segment in format
 * version 1. They have 1,901 and 99 documents, whose field {@code id} counts from 0.
 */
public class BoundedMergePolicyTest {
  private static final int LARGE = 1901;
  private static final int SMALL = 99;
  private static final int ROOM = LARGE + 1;
  private static final String SOFT_DELETES = "soft";

  @ClassRule public static final TemporaryFolder OLD = new TemporaryFolder();

  private final Directory directory = new ByteBuffersDirectory();
  private final RecordingScheduler scheduler = new RecordingScheduler();

  @BeforeClass
  public static void unpack() throws IOException {
    try (var zip =
        new ZipInputStream(BoundedMergePolicyTest.class.getResourceAsStream("/format-1.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = OLD.getRoot().toPath().resolve(entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(file);
        } else {
          Files.copy(zip, file);
        }
      }
    }
  }

  @Test
  public void aForceMergeRewritesEachOldSegmentThatFitsWithNoOtherOnce() throws IOException {
    addOldSegments(LARGE, SMALL, LARGE, SMALL);
    for (int round = 0; round < 2; round++) {
      try (IndexWriter writer = open(new TieredMergePolicy(), ROOM)) {
        writer.forceMerge(1);
      }
      assertEquals(List.of(2 * SMALL, LARGE, LARGE), scheduler.sizes);
    }
    assertEquals(List.of(), oldSegments());
  }

  @Test
  public void aForceMergeRewritesOldSegmentsThatTheRefusedMergeLeftOut() throws IOException {
    addOldSegments(SMALL, SMALL, SMALL, SMALL);
    try (IndexWriter writer = open(new TieredMergePolicy(), SMALL)) {
      writer.forceMerge(3);
    }
    assertEquals(Collections.nCopies(4, SMALL), scheduler.sizes);
    assertEquals(List.of(), oldSegments());
  }

  @Test
  public void oldSegmentsOfARefusedBackgroundMergeAreRewrittenOneAtATime() throws IOException {
    for (MergePolicy eager :
        List.of(new TieredMergePolicy().setSegmentsPerTier(2), mergingPairs())) {
      scheduler.sizes.clear();
      addOldSegments(SMALL, SMALL, SMALL, SMALL, SMALL, SMALL);
      try (IndexWriter writer = open(eager, SMALL)) {
        addNewSegment(writer, 1);
      }
      assertEquals(List.of(), oldSegments());
      assertEquals(Collections.nCopies(6, SMALL), scheduler.sizes);
      assertEquals(1, scheduler.mostAtOnce);
    }
  }

  @Test
  public void aSegmentThatIsTooLargeAloneKeepsItsFormatAndHoldsUpNoOther() throws IOException {
    addOldSegments(SMALL, LARGE);
    try (IndexWriter writer = open(NoMergePolicy.INSTANCE, 0)) {
      for (int id = SMALL; id < LARGE; id++) {
        writer.deleteDocuments(id(id));
      }
    }
    // Both now have 99 documents. One more delete from the larger file makes only that one fit.
    try (IndexWriter writer = open(new LogDocMergePolicy(), SMALL - 1);
        DirectoryReader reader = DirectoryReader.open(writer)) {
      assertTrue(writer.tryDeleteDocument(reader, SMALL) >= 0);
      addNewSegment(writer, 1);
    }
    assertEquals(List.of(SMALL), oldSegments());
    assertEquals(List.of(LARGE), scheduler.sizes);
  }

  @Test
  public void bothForcedMergesExpungeAFewDeletesFromSegmentsThatFitWithNoOther()
      throws IOException {
    try (IndexWriter writer =
        open(new TieredMergePolicy().setForceMergeDeletesPctAllowed(0), 100)) {
      addNewSegment(writer, 100);
      addNewSegment(writer, 100);
      writer.deleteDocuments(id(0));
      writer.forceMergeDeletes();
      assertEquals(198, writer.getDocStats().maxDoc);

      writer.deleteDocuments(id(1));
      writer.forceMerge(1);
      assertEquals(196, writer.getDocStats().maxDoc);
    }
    assertEquals(List.of(100, 100, 99, 99), scheduler.sizes);
  }

  @Test
  public void thePartsOfAMergeKeepTheDocumentsThatTheWrappedPolicyRetains() throws IOException {
    addOldSegments(LARGE, SMALL, SMALL);
    var retention =
        new SoftDeletesRetentionMergePolicy(
            SOFT_DELETES, () -> MatchAllDocsQuery.INSTANCE, new TieredMergePolicy());
    try (IndexWriter writer = open(retention, ROOM)) {
      for (int id = 0; id < 10; id++) {
        writer.updateDocValues(id(id), new NumericDocValuesField(SOFT_DELETES, 1));
      }
      writer.forceMerge(1);
      assertEquals(LARGE + 2 * SMALL, writer.getDocStats().maxDoc);
      assertEquals(LARGE + 2 * SMALL - 30, writer.getDocStats().numDocs);
    }
    assertEquals(List.of(), oldSegments());
  }

  private static MergePolicy mergingPairs() {
    var policy = new LogDocMergePolicy();
    policy.setMergeFactor(2);
    return policy;
  }

  /** Nests the policies as the plugin's engine does. */
  private IndexWriter open(MergePolicy policy, long room) throws IOException {
    var bounded =
        new BoundedMergePolicy(
            new UnifiedGraphMergePolicy(policy), () -> room, new ShardId("docs", "", 0));
    return new IndexWriter(
        directory,
        new IndexWriterConfig()
            .setCodec(new UnifiedGraphCodec())
            .setSoftDeletesField(SOFT_DELETES)
            .setMergeScheduler(scheduler)
            .setMergePolicy(bounded));
  }

  /** Replaces the index with copies of the old segments. */
  private void addOldSegments(int... sizes) throws IOException {
    var config =
        new IndexWriterConfig()
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (var writer = new IndexWriter(directory, config)) {
      for (int size : sizes) {
        try (Directory old =
            FSDirectory.open(OLD.getRoot().toPath().resolve(Integer.toString(size)))) {
          writer.addIndexes(old);
        }
      }
    }
  }

  private static void addNewSegment(IndexWriter writer, int size) throws IOException {
    for (int id = 0; id < size; id++) {
      writer.addDocument(List.of(new StringField("id", Integer.toString(id), Field.Store.NO)));
    }
    writer.commit();
  }

  private static Term id(int id) {
    return new Term("id", Integer.toString(id));
  }

  /** Returns the sizes of the copied segments that no merge has replaced. */
  private List<Integer> oldSegments() throws IOException {
    List<Integer> sizes = new ArrayList<>();
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(directory)) {
      boolean merged =
          IndexWriter.SOURCE_MERGE.equals(segment.info.getDiagnostics().get(IndexWriter.SOURCE));
      if (!merged && segment.info.maxDoc() >= SMALL) {
        sizes.add(segment.info.maxDoc());
      }
    }
    return sizes;
  }

  /** Runs merges on the caller's thread, and notes their documents and how many waited together. */
  private static final class RecordingScheduler extends MergeScheduler {
    final List<Integer> sizes = new ArrayList<>();
    int mostAtOnce;

    @Override
    public void merge(MergeSource source, MergeTrigger trigger) throws IOException {
      while (source.hasPendingMerges()) {
        List<OneMerge> waiting = new ArrayList<>();
        while (source.hasPendingMerges()) {
          waiting.add(source.getNextMerge());
        }
        mostAtOnce = Math.max(mostAtOnce, waiting.size());
        for (OneMerge merge : waiting) {
          sizes.add(merge.totalNumDocs());
          source.merge(merge);
        }
      }
    }

    @Override
    public void close() {}
  }
}
