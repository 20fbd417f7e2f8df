package io.luceneug.search.execution;

import io.luceneug.search.filter.IteratorPool;
import io.luceneug.search.request.Grouping;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the groups of which a search keeps one hit each, alike in all segments. A parent, or a
 * document that is a group of its own, gives the group its number in the index. Values get negative
 * numbers as candidates bring them up, so nothing is built for a reader.
 */
final class Groups {
  /** Gives the groups of one segment's documents, in any order. For one thread. */
  @FunctionalInterface
  interface OfSegment {
    long of(int doc) throws IOException;
  }

  /** Says that the field to collapse by does not give each document one group. */
  static final class UnsuitableFieldException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private UnsuitableFieldException(String field, String problem) {
      super("field \"" + field + "\": " + problem);
    }
  }

  private final @Nullable Grouping grouping;
  private final List<LeafReaderContext> leaves;

  /** The JDK's map stays fast even if the values' hash codes are all equal. */
  private final Map<Object, Long> numbers = new HashMap<>();

  Groups(@Nullable Grouping grouping, List<LeafReaderContext> leaves) {
    this.grouping = grouping;
    this.leaves = leaves;
  }

  /** Refuses a field without the right doc values, even in a segment that has no match. */
  void checkField() {
    if (grouping instanceof Grouping.ByValue(String field)) {
      leaves.forEach(leaf -> byValue(leaf, field));
    }
  }

  OfSegment in(LeafReaderContext leaf) throws IOException {
    return switch (grouping) {
      case null -> doc -> alone(leaf, doc);
      case Grouping.ByParent blocks -> byParent(leaf, blocks.parents().apply(leaf));
      case Grouping.ByValue values -> byValue(leaf, values.field());
    };
  }

  private static long alone(LeafReaderContext leaf, int doc) {
    return (long) leaf.docBase + doc;
  }

  /** A parent follows its children. A document that none follows stands alone. */
  private static OfSegment byParent(LeafReaderContext leaf, @Nullable BitSet parents) {
    return doc -> {
      int parent = parents == null ? DocIdSetIterator.NO_MORE_DOCS : parents.nextSetBit(doc);
      return alone(leaf, parent == DocIdSetIterator.NO_MORE_DOCS ? doc : parent);
    };
  }

  private OfSegment byValue(LeafReaderContext leaf, String field) {
    FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(field);
    if (info == null) {
      return doc -> alone(leaf, doc);
    }
    return switch (info.getDocValuesType()) {
      case SORTED, SORTED_SET -> byTerm(leaf, field);
      case NUMERIC, SORTED_NUMERIC -> byNumber(leaf, field);
      case NONE, BINARY ->
          throw new UnsuitableFieldException(
              field,
              "collapsing needs sorted or numeric doc values, and it has "
                  + (info.getDocValuesType() == DocValuesType.NONE ? "none" : "binary ones")
                  + "; index it as a KeywordField or a LongField");
    };
  }

  private OfSegment byTerm(LeafReaderContext leaf, String field) {
    var pool = new IteratorPool<>(() -> DocValues.getSortedSet(leaf.reader(), field));
    var byOrd = new Long2LongOpenHashMap();
    return doc -> {
      SortedSetDocValues values = pool.iteratorFor(doc);
      if (!values.advanceExact(doc)) {
        return alone(leaf, doc);
      }
      checkSingle(field, values.docValueCount());
      long ord = values.nextOrd();
      if (leaves.size() == 1) {
        return -1 - ord; // No other segment has to agree.
      }
      long number = byOrd.get(ord);
      if (number == 0) {
        number = numberOf(BytesRef.deepCopyOf(values.lookupOrd(ord)));
        byOrd.put(ord, number);
      }
      return number;
    };
  }

  private OfSegment byNumber(LeafReaderContext leaf, String field) {
    var pool = new IteratorPool<>(() -> DocValues.getSortedNumeric(leaf.reader(), field));
    return doc -> {
      SortedNumericDocValues values = pool.iteratorFor(doc);
      if (!values.advanceExact(doc)) {
        return alone(leaf, doc);
      }
      checkSingle(field, values.docValueCount());
      return numberOf(values.nextValue());
    };
  }

  /** The threads of an exact search share the numbers. */
  private synchronized long numberOf(Object value) {
    return numbers.computeIfAbsent(value, unused -> -1L - numbers.size());
  }

  private static void checkSingle(String field, int count) {
    if (count > 1) {
      throw new UnsuitableFieldException(
          field, "a document has " + count + " values; collapsing needs at most one");
    }
  }
}
