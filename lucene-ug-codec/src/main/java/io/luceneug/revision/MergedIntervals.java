package io.luceneug.revision;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Predicate;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the intervals that only doc values hold, in the segment that a merge is writing. A merge
 * writes doc values before vectors, so they are read back; its inputs' may be readable only once.
 */
public final class MergedIntervals implements Closeable {
  private final FieldInfos infos;
  private final SegmentWriteState state;

  /** Opening it reads the metadata of every field, so all fields share it. */
  private @Nullable DocValuesProducer docValues;

  public MergedIntervals(MergeState merge, SegmentWriteState state) {
    infos = merge.mergeFieldInfos;
    this.state = state;
  }

  /** Returns those that override the companion, by document, if the field's scale can hold them. */
  public Int2ObjectMap<IntervalList> revisions(String field) throws IOException {
    if (!IntervalSource.anyOverrideIn(infos, field)) {
      return Int2ObjectMaps.emptyMap();
    }
    Scale scale = scaleOf(field);
    return read(
        StoredIntervals.overrides(infos, field, scale, this::values),
        list -> list.scale().equals(scale));
  }

  /** Returns the companion's sets, by document. */
  public Int2ObjectMap<IntervalList> sets(String field) throws IOException {
    return read(
        StoredIntervals.companions(infos, field, scaleOf(field), this::values),
        IntervalList::isSet);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(docValues);
  }

  private Scale scaleOf(String field) {
    return IntervalSchema.scaleOf(infos, field, Scale.UNKNOWN);
  }

  private BinaryDocValues values(FieldInfo field) throws IOException {
    if (docValues == null) {
      var readState =
          new SegmentReadState(state.directory, state.segmentInfo, infos, state.context);
      docValues = state.segmentInfo.getCodec().docValuesFormat().fieldsProducer(readState);
    }
    return docValues.getBinary(field);
  }

  private static Int2ObjectMap<IntervalList> read(
      StoredIntervals intervals, Predicate<IntervalList> wanted) throws IOException {
    Int2ObjectMap<IntervalList> byDoc = new Int2ObjectOpenHashMap<>();
    while (intervals.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      IntervalList list = intervals.read();
      if (wanted.test(list)) {
        byDoc.put(intervals.docID(), list.copy());
      }
    }
    return byDoc;
  }
}
