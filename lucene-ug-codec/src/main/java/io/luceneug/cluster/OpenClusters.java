package io.luceneug.cluster;

import io.luceneug.graph.Subgraph;
import io.luceneug.keys.KeyIndex;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Some of a field's clusters, with the file that holds their blocks. For one thread.
 *
 * @param keys those of the whole field, to which the blocks' boxes are scaled
 * @param blocksOffset that of the blocks' codes, if the field has codes
 */
public record OpenClusters(
    Clusters clusters, KeyIndex keys, RandomAccessInput data, long boxesOffset, long blocksOffset) {
  /** Returns those of a subgraph. */
  public OpenClusters of(Subgraph subgraph) {
    return new OpenClusters(clusters.of(subgraph), keys, data, boxesOffset, blocksOffset);
  }

  /** Returns the node after the last. */
  public int endNode() {
    return clusters.firstNode(clusters.count());
  }
}
