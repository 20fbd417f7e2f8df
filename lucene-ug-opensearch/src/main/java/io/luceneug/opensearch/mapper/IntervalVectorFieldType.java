package io.luceneug.opensearch.mapper;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Interval;
import io.luceneug.opensearch.bounds.Axis;
import io.luceneug.opensearch.json.WrittenVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.query.QueryShardContext;

/** A mapped {@code interval_vector} field. */
public final class IntervalVectorFieldType extends IntervalFieldType {
  public static final String NAME = "interval_vector";

  private static final List<String> KEYS =
      List.of("vector", "gt", "gte", "lt", "lte", FieldValue.SEVERAL);

  private final VectorSpace space;
  private final UnifiedGraphVectorsFormat format;
  private final int heapBytesPerVector;

  IntervalVectorFieldType(
      String name,
      Axis axis,
      VectorSpace space,
      UnifiedGraphVectorsFormat format,
      int heapBytesPerVector,
      Map<String, String> meta) {
    super(name, axis, meta);
    this.space = space;
    this.format = format;
    this.heapBytesPerVector = heapBytesPerVector;
  }

  /** Returns the fields of this type that an index has now. */
  public static List<IntervalVectorFieldType> allIn(MapperService mappings) {
    List<IntervalVectorFieldType> types = new ArrayList<>();
    for (MappedFieldType type : mappings.fieldTypes()) {
      if (type.unwrap() instanceof IntervalVectorFieldType ours) {
        types.add(ours);
      }
    }
    return types;
  }

  public VectorSpace space() {
    return space;
  }

  public UnifiedGraphVectorsFormat format() {
    return format;
  }

  /** Estimates the heap that a merge takes for each vector of the merged segment. */
  public int heapBytesPerVector() {
    return heapBytesPerVector;
  }

  @Override
  List<String> keys() {
    return KEYS;
  }

  @Override
  List<Field> fields(@Nullable WrittenVector vector, List<Interval> intervals) {
    return vector == null ? super.fields(null, intervals) : space.fields(name(), vector, intervals);
  }

  /** Asks for the vector, so that its negation finds the documents that are yet to be embedded. */
  @Override
  public Query existsQuery(QueryShardContext context) {
    return new FieldExistsQuery(name());
  }

  @Override
  public String typeName() {
    return NAME;
  }
}
