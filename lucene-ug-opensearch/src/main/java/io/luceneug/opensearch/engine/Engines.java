package io.luceneug.opensearch.engine;

import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.opensearch.mapper.IntervalVectorMapping;
import java.util.Optional;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.engine.NRTReplicationEngine;

/**
 * Decides how an index gets the codec. One plugin at most may supply an index's codecs, and one its
 * engine. The k-NN plugin supplies codecs, so this one supplies the engine, which wraps whatever
 * codec was chosen. Only where the engine is taken does it supply the codecs instead.
 */
public final class Engines {
  /** Set on the indexes for which cross-cluster replication supplies the engine. */
  private static final String FOLLOWED_INDEX = "index.plugins.replication.follower.leader_index";

  private final MergeHeap mergeHeap;

  public Engines(MergeHeap mergeHeap) {
    this.mergeHeap = mergeHeap;
  }

  public Optional<EngineFactory> engineFor(IndexSettings index) {
    return isWritten(index) && !engineIsTaken(index) ? Optional.of(this::open) : Optional.empty();
  }

  public Optional<CodecServiceFactory> codecsFor(IndexSettings index) {
    if (!isWritten(index) || !engineIsTaken(index)) {
      return Optional.empty();
    }
    if (index.getSettings().getAsBoolean("index.knn", false)) {
      throw new IllegalArgumentException(
          "[index.interval_knn] and [index.knn] cannot both be true on an index that follows"
              + " another cluster or pulls from a stream; keep the fields in separate indexes");
    }
    return Optional.of(
        config -> {
          var stock =
              new CodecService(
                  config.getMapperService(),
                  index,
                  config.getLogger(),
                  config.getAdditionalCodecs());
          return new IntervalCodecService(
              stock::codec, config.getMapperService(), index, mergeHeap);
        });
  }

  /** A reader finds the format by itself. */
  private static boolean isWritten(IndexSettings index) {
    return IntervalVectorMapping.ENABLED.get(index.getSettings()) && !index.isRemoteSnapshot();
  }

  private static boolean engineIsTaken(IndexSettings index) {
    return index.getSettings().hasValue(FOLLOWED_INDEX)
        || index.getIndexMetadata().useIngestionSource();
  }

  private Engine open(EngineConfig given) {
    if (given.isReadOnlyReplica()) {
      return new NRTReplicationEngine(given);
    }
    var codecs =
        new IntervalCodecService(
            name -> given.getCodec(),
            given.getMapperService(),
            given.getIndexSettings(),
            mergeHeap);
    // The bound is outermost, since a rewrite must fit the heap too.
    var merges =
        new BoundedMergePolicy(
            new UnifiedGraphMergePolicy(given.getMergePolicy()),
            () -> mergeHeap.mostDocuments(given.getMapperService()),
            given.getShardId());
    return new VectorKeepingEngine(
        given.toBuilder().codecService(codecs).mergePolicy(merges).build());
  }
}
