package io.luceneug.revision;

import java.util.List;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The revisions of a field that one reader sees, and that the graph's keys do not hold. Threads may
 * share it.
 *
 * @param docs their documents, with a vector or without
 * @param outdated their nodes; null if there are none
 * @param batches hold each of those nodes once. Those of a type come oldest first
 */
record RevisedNodes(DocIdSet docs, @Nullable FixedBitSet outdated, List<BatchView> batches) {
  static final RevisedNodes NONE = new RevisedNodes(DocIdSet.EMPTY, null, List.of());
}
