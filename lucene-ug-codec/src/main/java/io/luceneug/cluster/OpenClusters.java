package io.luceneug.cluster;

import org.apache.lucene.store.RandomAccessInput;

/**
 * A field's clusters, with the file that holds their blocks. For one thread.
 *
 * @param blocksOffset that of the blocks' codes, if the field has codes
 */
public record OpenClusters(
    Clusters clusters, RandomAccessInput data, long boxesOffset, long blocksOffset) {}
