package io.luceneug.revision;

import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Batch} as one reader sees it.
 *
 * @param replaced the nodes that have another interval by now; null if there are none
 * @param size the number of the others
 */
record BatchView(Batch batch, @Nullable FixedBitSet replaced, int size) {
  static BatchView of(Batch batch) {
    return new BatchView(batch, null, batch.size());
  }

  /** Returns whether an entry of the batch still holds. */
  boolean holds(int index) {
    return replaced == null || !replaced.get(batch.node(index));
  }

  /** Returns a new batch of what still holds in both, which have one type. */
  BatchView joinedWith(BatchView other) {
    Batch joined = new Batch(batch.type());
    for (int i = 0, j = 0; i < batch.size() || j < other.batch.size(); ) {
      if (j == other.batch.size() || (i < batch.size() && batch.doc(i) < other.batch.doc(j))) {
        copy(i++, joined);
      } else {
        other.copy(j++, joined);
      }
    }
    return of(joined);
  }

  private void copy(int index, Batch to) {
    if (holds(index)) {
      to.add(batch, index);
    }
  }
}
