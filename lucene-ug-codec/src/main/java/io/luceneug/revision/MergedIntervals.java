package io.luceneug.revision;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.function.Predicate;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * Reads the intervals that only doc values hold, in the segment that a merge is writing. A merge
 * writes doc values before vectors, so they are read back; its inputs' may be readable only once.
 */
public record MergedIntervals(MergeState merge, SegmentWriteState state, String field) {

  /** Returns those that override the companion, by document, if the field's scale can hold them. */
  public Int2ObjectMap<IntervalList> revisions() throws IOException {
    if (!IntervalSource.anyOverrideIn(merge.mergeFieldInfos, field)) {
      return Int2ObjectMaps.emptyMap();
    }
    Scale scale = scale();
    try (DocValuesProducer docValues = open()) {
      return read(
          StoredIntervals.overrides(merge.mergeFieldInfos, field, scale, docValues::getBinary),
          list -> list.scale().equals(scale));
    }
  }

  /** Returns the companion's sets, by document. */
  public Int2ObjectMap<IntervalList> sets() throws IOException {
    try (DocValuesProducer docValues = open()) {
      return read(
          StoredIntervals.companions(merge.mergeFieldInfos, field, scale(), docValues::getBinary),
          IntervalList::isSet);
    }
  }

  private Scale scale() {
    return IntervalSchema.scaleOf(merge.mergeFieldInfos, field, Scale.UNKNOWN);
  }

  private DocValuesProducer open() throws IOException {
    return state
        .segmentInfo
        .getCodec()
        .docValuesFormat()
        .fieldsProducer(
            new SegmentReadState(
                state.directory, state.segmentInfo, merge.mergeFieldInfos, state.context));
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
