package io.luceneug.segment;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.Companion;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.KnnFieldVectorsWriter;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.DocsWithFieldSet;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/** Buffers a companion's intervals until a flush knows whether they must be stored as vectors. */
final class CompanionBuffer extends KnnFieldVectorsWriter<byte[]> {
  private static final long BYTES_PER_INTERVAL =
      RamUsageEstimator.sizeOf(new byte[IntervalSchema.BYTES])
          + RamUsageEstimator.NUM_BYTES_OBJECT_REF
          + Integer.BYTES;

  /** An interval of a set takes this much here, and then while its key tree is built. */
  private static final long BYTES_PER_ENTRY = 96;

  private final FieldInfo info;
  private final IntArrayList docs = new IntArrayList();
  private final List<byte[]> intervals = new ArrayList<>();
  private final Int2ObjectMap<IntervalList> sets = new Int2ObjectOpenHashMap<>();
  private final IntervalList decoded = new IntervalList(Scale.PLAIN);
  private long setBytes;

  CompanionBuffer(FieldInfo info) {
    this.info = info;
  }

  // A caller that reuses its arrays may have changed them since the field checked them.
  @Override
  public void addValue(int doc, byte[] encoded) {
    if (!docs.isEmpty() && docs.topInt() == doc) {
      throw VectorChecks.refuse(
          info.name, "a document can have only one interval, or one collection of them");
    }
    byte[] copy = copyValue(encoded);
    byte[] given = Companion.isPlaceholder(copy) ? Companion.takeSet() : copy;
    if (given == null || !IntervalSchema.decode(given, 0, given.length, Scale.PLAIN, decoded)) {
      throw VectorChecks.refuse(
          info.name, "it holds no interval; leave it as IntervalVectorFields.of(...) made it");
    }
    if (decoded.isSet()) {
      sets.put(doc, decoded.copy());
      setBytes += (1 + decoded.size()) * BYTES_PER_ENTRY;
    }
    docs.add(doc);
    intervals.add(copy);
  }

  @Override
  public byte[] copyValue(byte[] encoded) {
    return encoded.clone();
  }

  @Override
  public long ramBytesUsed() {
    return docs.size() * BYTES_PER_INTERVAL + setBytes;
  }

  DocIdSetIterator docs() {
    DocsWithFieldSet set = new DocsWithFieldSet();
    docs.forEach((int doc) -> set.add(doc));
    return set.iterator();
  }

  /** Returns the intervals in the order that the segment's documents will have. */
  ByteVectorValues inOrder(Sorter.@Nullable DocMap sortMap) {
    List<byte[]> ordered = intervals;
    if (sortMap != null) {
      int[] places = IntStream.range(0, docs.size()).toArray();
      IntArrays.quickSort(
          places,
          (a, b) ->
              Integer.compare(sortMap.oldToNew(docs.getInt(a)), sortMap.oldToNew(docs.getInt(b))));
      ordered = Arrays.stream(places).mapToObj(intervals::get).toList();
    }
    return ByteVectorValues.fromBytes(ordered, IntervalSchema.BYTES);
  }

  /** Returns the sets, by the documents that the segment will have. */
  Int2ObjectMap<IntervalList> sets(Sorter.@Nullable DocMap sortMap) {
    if (sortMap == null) {
      return sets;
    }
    Int2ObjectMap<IntervalList> sorted = new Int2ObjectOpenHashMap<>(sets.size());
    sets.int2ObjectEntrySet()
        .forEach(set -> sorted.put(sortMap.oldToNew(set.getIntKey()), set.getValue()));
    return sorted;
  }

  void copyTo(KnnFieldVectorsWriter<byte[]> writer) throws IOException {
    for (int i = 0; i < docs.size(); i++) {
      writer.addValue(docs.getInt(i), intervals.get(i));
    }
  }
}
