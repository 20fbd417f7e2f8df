package io.luceneug.embedded.index;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.Test;

public class MergesTest {
  /** Enough for more merges than the scheduler runs before it stalls the writer. */
  private static final int SEGMENTS = 64;

  private final Directory directory = new ByteBuffersDirectory();

  @Test(timeout = 120_000) // A failure would hang.
  public void mergesThatWouldNeverEndAreLeftForTheNextWriter() throws IOException {
    var unmerged = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    try (var writer = new IndexWriter(directory, unmerged)) {
      for (int i = 0; i < SEGMENTS; i++) {
        writer.addDocument(List.of());
        writer.flush();
      }
    }
    addOneDocument(new OneMergeWrappingMergePolicy(pairs(), EndlessMerge::new), Duration.ZERO);
    assertEquals(SEGMENTS + 1, lastCommit().size());

    IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(pairs());
    var merges = new Merges(config);
    var writer = new IndexWriter(directory, config);
    merges.resume(writer);
    merges.finish(writer, () -> {}, Duration.ofDays(1));
    assertTrue(lastCommit().size() <= SEGMENTS / 4);
    assertEquals(SEGMENTS + 1, lastCommit().totalMaxDoc());
  }

  private void addOneDocument(MergePolicy policy, Duration patience) throws IOException {
    var config = new IndexWriterConfig().setMergePolicy(policy).setMaxFullFlushMergeWaitMillis(0);
    var merges = new Merges(config);
    var writer = new IndexWriter(directory, config);
    merges.resume(writer);
    writer.addDocument(List.of());
    merges.finish(writer, writer::commit, patience);
  }

  private static MergePolicy pairs() {
    var policy = new LogDocMergePolicy();
    policy.setMergeFactor(2);
    policy.setMinMergeDocs(1);
    return policy;
  }

  private SegmentInfos lastCommit() throws IOException {
    return SegmentInfos.readLatestCommit(directory);
  }

  private static final class EndlessMerge extends OneMerge {
    EndlessMerge(OneMerge merge) {
      super(merge.segments);
    }

    @Override
    public CodecReader wrapForMerge(CodecReader reader) throws IOException {
      while (true) {
        checkAborted();
        LockSupport.parkNanos(1_000_000);
      }
    }
  }
}
