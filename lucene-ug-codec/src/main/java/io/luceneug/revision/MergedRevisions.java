package io.luceneug.revision;

import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.search.DocIdSetIterator;

/** Reads the intervals that override a field's companion in the segment that a merge is writing. */
public final class MergedRevisions {
  private MergedRevisions() {}

  /**
   * Returns them by document, leaving out those that the field's scale cannot hold. A merge writes
   * doc values before vectors, so they are read back; its inputs' may be readable only once.
   */
  public static Int2ObjectMap<StoredInterval> read(
      MergeState merge, SegmentWriteState state, String field) throws IOException {
    Int2ObjectMap<StoredInterval> revised = new Int2ObjectOpenHashMap<>();
    FieldInfos infos = merge.mergeFieldInfos;
    if (!IntervalSource.anyOverrideIn(infos, field)) {
      return revised;
    }
    Scale scale = IntervalSchema.scaleOf(infos, field, Scale.UNKNOWN);
    SegmentReadState written =
        new SegmentReadState(state.directory, state.segmentInfo, infos, state.context);
    try (DocValuesProducer docValues =
        state.segmentInfo.getCodec().docValuesFormat().fieldsProducer(written)) {
      StoredIntervals overrides =
          StoredIntervals.overrides(infos, field, scale, docValues::getBinary);
      while (overrides.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        StoredInterval interval = overrides.interval();
        if (interval.scale().equals(scale)) {
          revised.put(overrides.docID(), interval);
        }
      }
    }
    return revised;
  }
}
