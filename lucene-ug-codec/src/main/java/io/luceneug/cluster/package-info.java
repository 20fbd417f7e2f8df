/**
 * A segment's vectors in groups of near ones: k-means, the clusters and their blocks, and the order
 * in which to visit them.
 */
@NullMarked
package io.luceneug.cluster;

import org.jspecify.annotations.NullMarked;
