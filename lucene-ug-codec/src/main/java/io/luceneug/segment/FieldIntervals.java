package io.luceneug.segment;

import io.luceneug.interval.Interval;
import io.luceneug.keys.NodeIntervals;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.IntervalSchema;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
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
 * @param revised those that override them, by document
 */
record FieldIntervals(
    @Nullable IOSupplier<ByteVectorValues> companion,
    boolean held,
    Int2ObjectMap<StoredInterval> revised) {
  /** Joins the vectors to the intervals by document; either may lack the other. */
  RankedIntervals ranked(KnnVectorValues vectors) throws IOException {
    NodeIntervals intervals = new NodeIntervals();
    if (companion != null) {
      ByteVectorValues values = companion.get();
      KnnVectorValues.DocIndexIterator docs = values.iterator();
      for (int ord = 0; ord < vectors.size(); ord++) {
        int doc = vectors.ordToDoc(ord);
        if (held) {
          docs.nextDoc();
        }
        while (!held && docs.docID() < doc) {
          docs.nextDoc();
        }
        StoredInterval revision = revised.get(doc);
        if (revision != null) {
          intervals.add(ord, revision.start(), revision.end());
        } else if (held || docs.docID() == doc) {
          Interval interval = IntervalSchema.decode(values.vectorValue(docs.index()), 0);
          intervals.add(ord, interval.start(), interval.end());
        }
      }
    }
    return intervals.rankedAmong(vectors.size());
  }
}
