package io.luceneug.embedded.group;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DocValuesSkipIndexType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shows an array as one more field of numeric doc values. It holds nothing, and is never closed.
 */
final class ColumnReader extends FilterLeafReader {
  /** In the array, for a document with no value. */
  static final long MISSING = 0;

  private final String name;
  private final long[] values;
  private final FieldInfos fields;

  ColumnReader(LeafReader in, String name, long[] values) {
    super(in);
    this.name = name;
    this.values = values;
    List<FieldInfo> all = new ArrayList<>();
    in.getFieldInfos().forEach(all::add);
    all.add(numeric(name, all.stream().mapToInt(info -> info.number).max().orElse(0) + 1));
    fields = new FieldInfos(all.toArray(FieldInfo[]::new));
  }

  private static FieldInfo numeric(String name, int number) {
    return new FieldInfo(
        name,
        number,
        false,
        false,
        false,
        IndexOptions.NONE,
        DocValuesType.NUMERIC,
        DocValuesSkipIndexType.NONE,
        -1,
        Map.of(),
        0,
        0,
        0,
        0,
        VectorEncoding.FLOAT32,
        VectorSimilarityFunction.EUCLIDEAN,
        false,
        false);
  }

  @Override
  public FieldInfos getFieldInfos() {
    return fields;
  }

  @Override
  public NumericDocValues getNumericDocValues(String field) throws IOException {
    return field.equals(name) ? new Values() : in.getNumericDocValues(field);
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }

  private final class Values extends NumericDocValues {
    private int doc = -1;

    @Override
    public long longValue() {
      return values[doc];
    }

    @Override
    public boolean advanceExact(int target) {
      doc = target;
      return values[doc] != MISSING;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) {
      int next = target;
      while (next < values.length && values[next] == MISSING) {
        next++;
      }
      doc = next < values.length ? next : NO_MORE_DOCS;
      return doc;
    }

    @Override
    public long cost() {
      return values.length;
    }
  }
}
