package io.luceneug.opensearch.engine;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.opensearch.IntervalKnnPlugin;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.MergePolicy.OneMergeProgress.PauseReason;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;
import org.opensearch.Version;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.compress.CompressedXContent;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.merge.MergedSegmentTransferTracker;
import org.opensearch.index.similarity.SimilarityService;
import org.opensearch.indices.IndicesModule;

/** Merges that compete for heap, under OpenSearch's scheduler with one thread for each shard. */
public class MergeSchedulingTest {
  private static final int DIMENSION = 256;

  /** Enough for a build to write more than the megabyte after which a rate limit is checked. */
  private static final int LARGE = 8000;

  private static final int SMALL = 1000;

  /** Only turns a deadlock into a failure. */
  @Rule public final Timeout deadlock = Timeout.seconds(600);

  private final Random random = new Random(5);
  private final IndexSettings index = indexWithOneMergeThread();
  private final MergeHeap heap = new MergeHeap();

  @Test
  public void aMergeIsPausedOnlyOnceItHasGivenBackTheHeapThatASmallerOneNeeds() throws Exception {
    heap.setLimit(new ByteSizeValue(1));
    try (var shard = new Shard()) {
      Merge large = shard.start(0);
      large.building.join();
      Merge small = shard.start(1);
      small.awaitPause(PauseReason.OTHER);
      large.mayBuild.complete(null);

      small.building.join();
      large.awaitPause(PauseReason.STOPPED);
      small.mayBuild.complete(null);
      shard.assertBothMergesFinish();
    }
  }

  @Test
  public void shardsWhoseSmallMergesWaitForEachOthersLargeOnesFinish() throws Exception {
    heap.setLimit(new ByteSizeValue(2L * LARGE * MergeHeap.bytesPerDocument(mappings())));
    try (var one = new Shard();
        var other = new Shard()) {
      List<Merge> large = List.of(one.start(0), other.start(0));
      large.forEach(merge -> merge.building.join());
      for (Merge small : List.of(one.start(1), other.start(1))) {
        small.awaitPause(PauseReason.OTHER);
        small.mayBuild.complete(null);
      }
      large.forEach(merge -> merge.mayBuild.complete(null));
      one.assertBothMergesFinish();
      other.assertBothMergesFinish();
    }
  }

  @Test
  public void aShardClosesWhileItsMergeWaitsForHeap() throws Exception {
    heap.setLimit(new ByteSizeValue(1));
    heap.reserve(1, () -> {});
    Merge waiting;
    try (var shard = new Shard()) {
      waiting = shard.start(1);
      waiting.awaitPause(PauseReason.OTHER);
    }
    assertTrue(waiting.isAborted());
    assertFalse(waiting.building.isDone());
  }

  /** Rewrites one segment, and stands still with its share of the heap until it may build. */
  private static final class Merge extends OneMerge {
    static final ThreadLocal<Merge> OF_THREAD = new ThreadLocal<>();

    final CompletableFuture<@Nullable Void> building = new CompletableFuture<>();
    final CompletableFuture<@Nullable Void> mayBuild = new CompletableFuture<>();

    Merge(SegmentInfos segments, int position) {
      super(List.of(segments.info(position)));
    }

    @Override
    public void mergeInit() throws IOException {
      super.mergeInit();
      OF_THREAD.set(this);
    }

    void awaitPause(PauseReason reason) throws InterruptedException {
      while (getMergeProgress().getPauseTimes().getOrDefault(reason, 0L) == 0) {
        Thread.sleep(10);
      }
    }

    /** A build begins by reopening the vectors that its merge has copied. */
    void onOpen(String file) {
      if (file.startsWith(getMergeInfo().info.name + "_") && file.endsWith(".vec")) {
        building.complete(null);
        mayBuild.join();
      }
    }
  }

  private static final class WatchedDirectory extends FilterDirectory {
    WatchedDirectory() {
      super(new ByteBuffersDirectory());
    }

    /** The scheduler pauses only merges of over 50 MB, and only for each other. */
    @Override
    public long fileLength(String name) throws IOException {
      return 100 * in.fileLength(name);
    }

    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
      Merge merge = Merge.OF_THREAD.get();
      if (merge != null) {
        merge.onOpen(name);
      }
      return in.openInput(name, context);
    }
  }

  /** Has a large and a small segment, and runs only the merges that a test starts. */
  private final class Shard implements AutoCloseable {
    private final Directory directory = new WatchedDirectory();
    private final ConcurrentMergeScheduler scheduler = openSearchsScheduler();
    private final Queue<Integer> wanted = new ConcurrentLinkedQueue<>();
    private final Queue<Merge> started = new ConcurrentLinkedQueue<>();
    private final IndexWriter writer;

    Shard() throws IOException, ReflectiveOperationException {
      var policy =
          new FilterMergePolicy(NoMergePolicy.INSTANCE) {
            @Override
            public MergeSpecification findMerges(
                MergeTrigger trigger, SegmentInfos segments, MergeContext context) {
              var merges = new MergeSpecification();
              if (trigger == MergeTrigger.EXPLICIT) {
                var merge = new Merge(segments, wanted.remove());
                started.add(merge);
                merges.add(merge);
              }
              return merges;
            }
          };
      var codecs = new IntervalCodecService(name -> Codec.getDefault(), mappings(), index, heap);
      writer =
          new IndexWriter(
              directory,
              new IndexWriterConfig()
                  .setCodec(codecs.codec("default"))
                  .setRAMBufferSizeMB(100)
                  .setMergePolicy(policy)
                  .setMergeScheduler(scheduler));
      addSegment(LARGE);
      addSegment(SMALL);
    }

    private void addSegment(int documents) throws IOException {
      for (int i = 0; i < documents; i++) {
        float[] vector = new float[DIMENSION];
        for (int d = 0; d < DIMENSION; d++) {
          vector[d] = random.nextFloat();
        }
        writer.addDocument(
            IntervalVectorFields.of(
                "v", vector, VectorSimilarityFunction.EUCLIDEAN, Interval.of(i, i + 5)));
      }
      writer.flush();
    }

    /** When this returns, the scheduler has decided which of the shard's merges to pause. */
    Merge start(int segment) throws IOException {
      wanted.add(segment);
      writer.maybeMerge();
      return started.remove();
    }

    void assertBothMergesFinish() throws IOException {
      scheduler.sync();
      writer.commit();
      for (var segment : SegmentInfos.readLatestCommit(directory)) {
        assertEquals(
            IndexWriter.SOURCE_MERGE, segment.info.getDiagnostics().get(IndexWriter.SOURCE));
      }
      try (var reader = DirectoryReader.open(directory)) {
        assertEquals(LARGE + SMALL, reader.numDocs());
        for (var leaf : reader.leaves()) {
          leaf.reader().checkIntegrity();
        }
      }
    }

    @Override
    public void close() throws IOException {
      writer.rollback();
    }
  }

  /** Its class is not public. */
  private ConcurrentMergeScheduler openSearchsScheduler() throws ReflectiveOperationException {
    var constructor =
        Class.forName("org.opensearch.index.engine.OpenSearchConcurrentMergeScheduler")
            .asSubclass(ConcurrentMergeScheduler.class)
            .getDeclaredConstructor(
                ShardId.class, IndexSettings.class, MergedSegmentTransferTracker.class);
    constructor.setAccessible(true);
    return constructor.newInstance(
        new ShardId(index.getIndex(), 0), index, new MergedSegmentTransferTracker());
  }

  private static IndexSettings indexWithOneMergeThread() {
    var settings =
        Settings.builder()
            .put(IndexMetadata.SETTING_VERSION_CREATED, Version.CURRENT)
            .put(IndexMetadata.SETTING_NUMBER_OF_SHARDS, 2)
            .put(IndexMetadata.SETTING_NUMBER_OF_REPLICAS, 0)
            .put("index.interval_knn", true)
            .put("index.merge.scheduler.max_thread_count", 1);
    return new IndexSettings(
        IndexMetadata.builder("docs").settings(settings).build(), Settings.EMPTY);
  }

  private MapperService mappings() throws IOException {
    var mappings =
        new MapperService(
            index,
            new IndexAnalyzers(
                Map.of(
                    "default",
                    new NamedAnalyzer("default", AnalyzerScope.INDEX, new StandardAnalyzer())),
                Map.of(),
                Map.of()),
            NamedXContentRegistry.EMPTY,
            new SimilarityService(index, null, Map.of()),
            new IndicesModule(List.of(new IntervalKnnPlugin())).getMapperRegistry(),
            () -> null,
            () -> false,
            null);
    String mapping =
        "{\"properties\": {\"v\": {\"type\": \"interval_vector\", \"dimension\": %s}}}"
            .formatted(DIMENSION);
    mappings.merge(
        MapperService.SINGLE_MAPPING_NAME,
        new CompressedXContent(mapping),
        MapperService.MergeReason.MAPPING_UPDATE);
    return mappings;
  }
}
