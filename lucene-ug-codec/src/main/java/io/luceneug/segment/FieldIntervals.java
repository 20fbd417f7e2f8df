package io.luceneug.segment;

import io.luceneug.interval.Interval;
import io.luceneug.keys.Key;
import io.luceneug.keys.NodeIntervals;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.scale.IntervalList;
import io.luceneug.schema.Companion;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import io.luceneug.sets.KeySets;
import io.luceneug.sets.OnHeapKeySets;
import io.luceneug.store.SetColumns;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The intervals that a new segment's graph is built from.
 *
 * @param companion gives those that came with the vectors; null if the field has none
 * @param held whether it has one for each vector, in order, and so is not stored
 * @param sets gives what its placeholders stand for, by document
 * @param revised those that override them, by document
 */
record FieldIntervals(
    @Nullable IOSupplier<ByteVectorValues> companion,
    boolean held,
    IOSupplier<Int2ObjectMap<IntervalList>> sets,
    Int2ObjectMap<IntervalList> revised) {

  /**
   * The intervals of the vectors, by ordinal.
   *
   * @param single has {@link Key#NONE} for a vector with none or several
   */
  record Joined(RankedIntervals single, Int2ObjectMap<IntervalList> sets) {

    /** Ranks the sets, given each node's ordinal. Returns null if they hold no interval. */
    @Nullable KeySets rankSets(String field, int[] ords) throws IOException {
      long entries = sets.values().stream().mapToLong(IntervalList::size).sum();
      if (entries == 0) {
        return null;
      }
      if (entries > SetColumns.MAX_ENTRIES) {
        throw VectorChecks.refuse(
            field,
            "a segment holds at most "
                + SetColumns.MAX_ENTRIES
                + " intervals, not "
                + entries
                + "; merge to more segments");
      }
      NodeIntervals byNode = new NodeIntervals();
      for (int node = 0; node < ords.length; node++) {
        IntervalList set = sets.get(ords[node]);
        for (int i = 0; set != null && i < set.size(); i++) {
          byNode.add(node, set.start(i), set.end(i));
        }
      }
      return new OnHeapKeySets(byNode);
    }
  }

  /** Joins the vectors to the intervals by document; either may lack the other. */
  Joined join(KnnVectorValues vectors) throws IOException {
    NodeIntervals single = new NodeIntervals();
    Int2ObjectMap<IntervalList> several = new Int2ObjectOpenHashMap<>();
    if (companion != null) {
      ByteVectorValues values = companion.get();
      KnnVectorValues.DocIndexIterator docs = values.iterator();
      Int2ObjectMap<IntervalList> given = null;
      for (int ord = 0; ord < vectors.size(); ord++) {
        int doc = vectors.ordToDoc(ord);
        if (held) {
          docs.nextDoc();
        }
        while (!held && docs.docID() < doc) {
          docs.nextDoc();
        }
        IntervalList list = revised.get(doc);
        if (list == null && (held || docs.docID() == doc)) {
          byte[] vector = values.vectorValue(docs.index());
          if (Companion.isPlaceholder(vector)) {
            given = given == null ? sets.get() : given;
            list = given.get(doc);
          } else {
            Interval interval = IntervalSchema.decode(vector, 0);
            single.add(ord, interval.start(), interval.end());
          }
        }
        if (list != null && list.isSet()) {
          several.put(ord, list);
        } else if (list != null) {
          single.add(ord, list.start(0), list.end(0));
        }
      }
    }
    return new Joined(single.rankedAmong(vectors.size()), several);
  }
}
