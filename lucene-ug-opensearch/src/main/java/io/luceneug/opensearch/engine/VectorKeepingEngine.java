package io.luceneug.opensearch.engine;

import io.luceneug.opensearch.mapper.IntervalVectorFieldType;
import io.luceneug.schema.IntervalSchema;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.XContentFactory;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.InternalEngine;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.mapper.SeqNoFieldMapper;
import org.opensearch.index.mapper.SourceFieldMapper;
import org.opensearch.index.seqno.SequenceNumbers;

/**
 * Refuses an update that would lose a vector because the mapping's {@code _source} leaves it out.
 *
 * <p>Every kind of update, partial, scripted or by query, reaches the engine as a whole document
 * made from the old {@code _source}, on the condition of the old sequence number.
 */
final class VectorKeepingEngine extends InternalEngine {

  VectorKeepingEngine(EngineConfig config) {
    super(config);
  }

  @Override
  public IndexResult index(Index write) throws IOException {
    boolean mayBeAnUpdate =
        write.origin() == Operation.Origin.PRIMARY
            && write.getIfSeqNo() != SequenceNumbers.UNASSIGNED_SEQ_NO;
    String lost = mayBeAnUpdate ? fieldThatWouldBeLost(write) : null;
    if (lost == null) {
      return super.index(write);
    }
    String refusal =
        ("the update would lose the vector in [%1$s] of document [%2$s], because the mapping's"
                + " [_source] leaves it out; give [%1$s.vector] again, or as null to remove it. With"
                + " [index.derived_source.enabled] in place of [excludes], updates keep vectors")
            .formatted(lost, write.id());
    return new IndexResult(new IllegalArgumentException(refusal), write.version());
  }

  private @Nullable String fieldThatWouldBeLost(Index write) throws IOException {
    MapperService mappings = config().getMapperService();
    SourceFieldMapper kept = mappings.documentMapper().sourceMapper();
    if (kept.isComplete() || !kept.enabled()) {
      return null;
    }
    Map<String, Object> source = toMap(write.source());
    for (IntervalVectorFieldType type : IntervalVectorFieldType.allIn(mappings)) {
      List<String> paths =
          mappings.sourcePath(type.name()).stream().map(p -> p + ".vector").toList();
      if (paths.stream().noneMatch(path -> states(source, path))
          && leavesOutAny(kept, paths)
          && hasVector(write, type.name())) {
        return type.name();
      }
    }
    return null;
  }

  private static boolean leavesOutAny(SourceFieldMapper kept, List<String> paths)
      throws IOException {
    for (String path : paths) {
      BytesReference sample =
          BytesReference.bytes(XContentFactory.jsonBuilder().map(Map.of(path, 0)));
      if (toMap(kept.applyFilters(sample, null)).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("deprecation") // Its replacement wants a type, which the bytes tell as well.
  private static Map<String, Object> toMap(BytesReference json) {
    return XContentHelper.convertToMap(json, false).v2();
  }

  /** Returns whether every object on the path says what follows, if only with a null. */
  private static boolean states(@Nullable Object value, String path) {
    if (value instanceof List<?> objects) {
      return !objects.isEmpty() && objects.stream().allMatch(object -> states(object, path));
    }
    if (!(value instanceof Map<?, ?> object)) {
      return true;
    }
    // A key may hold several steps of the path.
    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      String key = path.substring(0, dot);
      if (object.containsKey(key)) {
        return states(object.get(key), path.substring(dot + 1));
      }
    }
    return object.containsKey(path);
  }

  /** Looks in the document that is being replaced, and in the nested ones just before it. */
  private boolean hasVector(Index write, String field) throws IOException {
    try (GetResult old =
        get(new Get(true, false, write.id(), write.uid()), this::acquireSearcher)) {
      if (!old.exists()) {
        return false;
      }
      LeafReader reader = old.docIdAndVersion().reader;
      int root = old.docIdAndVersion().docId;
      int first = root;
      while (first > 0 && !isRoot(reader, first - 1)) {
        first--;
      }
      return DocValues.getBinary(reader, IntervalSchema.companionOf(field)).advance(first) <= root;
    }
  }

  private static boolean isRoot(LeafReader reader, int doc) throws IOException {
    return DocValues.getNumeric(reader, SeqNoFieldMapper.PRIMARY_TERM_NAME).advanceExact(doc);
  }
}
