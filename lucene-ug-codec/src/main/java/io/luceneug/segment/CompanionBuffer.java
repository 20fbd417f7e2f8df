package io.luceneug.segment;

import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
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

  private final FieldInfo info;
  private final IntArrayList docs = new IntArrayList();
  private final List<byte[]> intervals = new ArrayList<>();

  CompanionBuffer(FieldInfo info) {
    this.info = info;
  }

  // A caller that reuses its arrays may have changed them since the field checked them.
  @Override
  public void addValue(int doc, byte[] encoded) {
    if (!docs.isEmpty() && docs.topInt() == doc) {
      throw VectorChecks.refuse(info.name, "a document can have only one interval");
    }
    byte[] copy = copyValue(encoded);
    try {
      IntervalSchema.decode(copy, 0);
    } catch (IllegalArgumentException e) {
      throw VectorChecks.refuse(
          info.name, "it holds no interval; leave it as IntervalVectorFields.of(...) made it");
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
    return docs.size() * BYTES_PER_INTERVAL;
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

  void copyTo(KnnFieldVectorsWriter<byte[]> writer) throws IOException {
    for (int i = 0; i < docs.size(); i++) {
      writer.addValue(docs.getInt(i), intervals.get(i));
    }
  }
}
