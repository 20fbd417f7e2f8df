package io.luceneug.migrate.copy;

import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.schema.VectorChecks;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces all that holds a field's intervals with plain doc values for their present starts and
 * ends.
 */
public record Reversion() implements Conversion {
  private static final String START_SUFFIX = "#start";
  private static final String END_SUFFIX = "#end";
  private static final String SETS_SUFFIX = "#intervals";

  /**
   * Returns the field in which this leaves the sets beside two endpoint fields, or null if it does
   * not make those.
   */
  static @Nullable String setsBeside(String start, @Nullable String end) {
    String field = start.substring(0, Math.max(0, start.lastIndexOf('#')));
    return start.equals(field + START_SUFFIX) && (field + END_SUFFIX).equals(end)
        ? field + SETS_SUFFIX
        : null;
  }

  @Override
  public void check(IndexReader source, FieldInfos indexFields, Codec codec) {
    for (FieldInfo info : indexFields) {
      if (info.hasVectorValues()
          && !IntervalSchema.isCompanion(info)
          && Conversion.writesUnifiedGraph(codec, info.name)) {
        throw VectorChecks.refuse(
            info.name,
            "the codec writes it with UnifiedGraphVectorsFormat, which stock Lucene cannot read; pass a stock codec");
      }
    }
  }

  @Override
  public LeafReader view(LeafReader segment, FieldInfos indexFields) throws IOException {
    Set<String> hidden = new HashSet<>();
    Map<String, IndexableFieldType> added = new TreeMap<>();
    for (FieldInfo info : segment.getFieldInfos()) {
      for (IntervalSource source : IntervalSource.values()) {
        String field = source.ownerOf(info.name);
        if (field == null || source.in(segment.getFieldInfos(), field) == null) {
          continue;
        }
        hidden.add(info.name);
        hidden.add(IntervalSchema.markerOf(field));
        added.put(field + START_SUFFIX, SortedNumericDocValuesField.TYPE);
        added.put(field + END_SUFFIX, SortedNumericDocValuesField.TYPE);
        if (sets(segment, indexFields, field).nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          added.put(field + SETS_SUFFIX, BinaryDocValuesField.TYPE);
        }
      }
    }
    return new SegmentView(segment, hidden, added) {
      @Override
      public SortedNumericDocValues getSortedNumericDocValues(String name) throws IOException {
        if (!added.containsKey(name)) {
          return super.getSortedNumericDocValues(name);
        }
        String field = name.substring(0, name.lastIndexOf('#'));
        Scale scale = IntervalSchema.scaleOf(indexFields, field, Scale.PLAIN);
        return new EndpointValues(
            StoredIntervals.of(segment, field, scale), scale, name.endsWith(START_SUFFIX));
      }

      @Override
      public BinaryDocValues getBinaryDocValues(String name) throws IOException {
        return added.containsKey(name)
            ? sets(segment, indexFields, name.substring(0, name.lastIndexOf('#')))
            : super.getBinaryDocValues(name);
      }
    };
  }

  private static SetValues sets(LeafReader segment, FieldInfos indexFields, String field)
      throws IOException {
    Scale scale = IntervalSchema.scaleOf(indexFields, field, Scale.PLAIN);
    return new SetValues(StoredIntervals.of(segment, field, scale), scale);
  }
}
