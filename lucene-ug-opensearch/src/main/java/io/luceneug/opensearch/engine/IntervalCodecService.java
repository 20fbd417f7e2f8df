package io.luceneug.opensearch.engine;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.opensearch.mapper.IntervalVectorFieldType;
import java.util.List;
import java.util.function.Function;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MapperService;

/** Wraps the codec that an index would have had, so that interval vectors get their graph. */
final class IntervalCodecService extends CodecService {
  private final Function<String, Codec> codecs;
  private final @Nullable MapperService mappings;
  private final MergeHeap mergeHeap;

  IntervalCodecService(
      Function<String, Codec> codecs,
      @Nullable MapperService mappings,
      IndexSettings index,
      MergeHeap mergeHeap) {
    super(null, index, LogManager.getLogger(IntervalCodecService.class), List.of());
    this.codecs = codecs;
    this.mappings = mappings;
    this.mergeHeap = mergeHeap;
  }

  @Override
  public Codec codec(String name) {
    Codec codec = codecs.apply(name);
    return mappings == null
        ? codec
        : new HeapReservingCodec(new UnifiedGraphCodec(codec, this::formatOf), mappings, mergeHeap);
  }

  /** Looked up for each new segment, since fields can be mapped while a shard is open. */
  private @Nullable UnifiedGraphVectorsFormat formatOf(String field) {
    MappedFieldType type = mappings == null ? null : mappings.fieldType(field);
    return type != null && type.unwrap() instanceof IntervalVectorFieldType intervalVector
        ? intervalVector.format()
        : null;
  }
}
