package io.luceneug.search.plan;

import io.luceneug.schema.VectorChecks;
import io.luceneug.search.request.Grouping;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the groups of which a search keeps one hit each, alike in all segments. A document that
 * is a group of its own, or stands for one, gives it its number in the index.
 */
final class Groups {
  /** Gives the groups of one segment's documents, in any order. For one thread. */
  @FunctionalInterface
  interface OfSegment {
    long of(int doc) throws IOException;
  }

  private final @Nullable Grouping grouping;

  /** The values that some candidate has, under negative numbers. Threads share them. */
  private final Map<Object, Long> numbers = new HashMap<>();

  Groups(@Nullable Grouping grouping) {
    this.grouping = grouping;
  }

  OfSegment in(LeafReaderContext leaf) throws IOException {
    return switch (grouping) {
      case null -> doc -> (long) leaf.docBase + doc;
      case Grouping.ByParent blocks -> parents(leaf, blocks.parents().apply(leaf));
      case Grouping.ByValue values -> values(leaf, values.field());
    };
  }

  /** A parent follows its children. A document that none follows stands alone. */
  private static OfSegment parents(LeafReaderContext leaf, @Nullable BitSet parents) {
    return doc -> {
      int parent = parents == null ? DocIdSetIterator.NO_MORE_DOCS : parents.nextSetBit(doc);
      return (long) leaf.docBase + (parent == DocIdSetIterator.NO_MORE_DOCS ? doc : parent);
    };
  }

  private OfSegment values(LeafReaderContext leaf, String field) {
    FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(field);
    if (info == null) {
      return parents(leaf, null);
    }
    return switch (info.getDocValuesType()) {
      case SORTED, SORTED_SET -> new Terms(leaf, field);
      case NUMERIC, SORTED_NUMERIC -> new Numbers(leaf, field);
      case NONE, BINARY ->
          throw VectorChecks.refuse(
              field,
              "collapsing needs sorted or numeric doc values; index it as a SortedDocValuesField or a NumericDocValuesField too");
    };
  }

  private synchronized long numberOf(Object value) {
    return numbers.computeIfAbsent(value, unused -> -1L - numbers.size());
  }

  private static void checkSingle(String field, int count) {
    if (count > 1) {
      throw VectorChecks.refuse(
          field, "a document has " + count + " values; collapsing needs at most one");
    }
  }

  /** Doc values only go forwards, so they are opened again for an earlier document. */
  private final class Terms implements OfSegment {
    private final LeafReaderContext leaf;
    private final String field;
    private final Long2LongOpenHashMap byOrd = new Long2LongOpenHashMap();
    private @Nullable SortedSetDocValues values;
    private @Nullable SortedSetDocValues terms;

    Terms(LeafReaderContext leaf, String field) {
      this.leaf = leaf;
      this.field = field;
    }

    @Override
    public long of(int doc) throws IOException {
      if (values == null || values.docID() >= doc) {
        values = DocValues.getSortedSet(leaf.reader(), field);
      }
      if (!values.advanceExact(doc)) {
        return (long) leaf.docBase + doc;
      }
      checkSingle(field, values.docValueCount());
      long ord = values.nextOrd();
      if (!byOrd.containsKey(ord)) {
        terms = terms == null ? values : terms;
        // In an index of one segment, the ordinals themselves tell the values apart.
        byOrd.put(ord, isAlone() ? -1 - ord : numberOf(BytesRef.deepCopyOf(terms.lookupOrd(ord))));
      }
      return byOrd.get(ord);
    }

    private boolean isAlone() {
      return ReaderUtil.getTopLevelContext(leaf).leaves().size() == 1;
    }
  }

  private final class Numbers implements OfSegment {
    private final LeafReaderContext leaf;
    private final String field;
    private @Nullable SortedNumericDocValues values;

    Numbers(LeafReaderContext leaf, String field) {
      this.leaf = leaf;
      this.field = field;
    }

    @Override
    public long of(int doc) throws IOException {
      if (values == null || values.docID() >= doc) {
        values = DocValues.getSortedNumeric(leaf.reader(), field);
      }
      if (!values.advanceExact(doc)) {
        return (long) leaf.docBase + doc;
      }
      checkSingle(field, values.docValueCount());
      return numberOf(values.nextValue());
    }
  }
}
