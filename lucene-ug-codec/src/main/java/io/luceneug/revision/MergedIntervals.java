package io.luceneug.revision;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.schema.WrittenDocValues;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.function.Predicate;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.search.DocIdSetIterator;

/** Reads the intervals that only doc values hold, in the segment that a merge is writing. */
public final class MergedIntervals {
  private final FieldInfos infos;
  private final WrittenDocValues docValues;

  public MergedIntervals(WrittenDocValues docValues) {
    this.docValues = docValues;
    infos = docValues.infos();
  }

  /** Returns those that override the companion, by document, if the field's scale can hold them. */
  public Int2ObjectMap<IntervalList> revisions(String field) throws IOException {
    if (!IntervalSource.anyOverrideIn(infos, field)) {
      return Int2ObjectMaps.emptyMap();
    }
    Scale scale = scaleOf(field);
    return read(
        StoredIntervals.overrides(infos, field, scale, docValues::binary),
        list -> list.scale().equals(scale));
  }

  /** Returns the companion's sets, by document. */
  public Int2ObjectMap<IntervalList> sets(String field) throws IOException {
    return read(
        StoredIntervals.companions(infos, field, scaleOf(field), docValues::binary),
        IntervalList::isSet);
  }

  private Scale scaleOf(String field) {
    return IntervalSchema.scaleOf(infos, field, Scale.UNKNOWN);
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
