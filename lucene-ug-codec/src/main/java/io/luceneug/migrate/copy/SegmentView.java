package io.luceneug.migrate.copy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DocValuesSkipIndexType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/** A segment with some fields hidden and others added. Subclasses supply the added values. */
abstract class SegmentView extends FilterLeafReader {
  private final FieldInfos fields;

  /** An added field has only doc values and vectors, and replaces any field of the same name. */
  SegmentView(LeafReader segment, Set<String> hidden, Map<String, IndexableFieldType> added) {
    super(segment);
    List<FieldInfo> infos = new ArrayList<>();
    int number = 0;
    for (FieldInfo info : segment.getFieldInfos()) {
      number = Math.max(number, info.number + 1);
      if (!hidden.contains(info.name) && !added.containsKey(info.name)) {
        infos.add(info);
      }
    }
    for (Map.Entry<String, IndexableFieldType> field : added.entrySet()) {
      infos.add(fieldInfo(field.getKey(), number++, field.getValue()));
    }
    fields = new FieldInfos(infos.toArray(FieldInfo[]::new));
  }

  private static FieldInfo fieldInfo(String name, int number, IndexableFieldType type) {
    Map<String, String> attributes = type.getAttributes() == null ? Map.of() : type.getAttributes();
    return new FieldInfo(
        name,
        number,
        /* storeTermVector= */ false,
        /* omitNorms= */ false,
        /* storePayloads= */ false,
        IndexOptions.NONE,
        type.docValuesType(),
        DocValuesSkipIndexType.NONE,
        /* dvGen= */ -1,
        new HashMap<>(attributes),
        /* pointDimensionCount= */ 0,
        /* pointIndexDimensionCount= */ 0,
        /* pointNumBytes= */ 0,
        type.vectorDimension(),
        type.vectorEncoding(),
        type.vectorSimilarityFunction(),
        /* softDeletesField= */ false,
        /* isParentField= */ false);
  }

  @Override
  public final FieldInfos getFieldInfos() {
    return fields;
  }

  @Override
  public final @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public final @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
