/**
 * What every construction of a graph shares: the layer on the heap, the witness rule, pruning and
 * the worker threads. The constructions themselves are in the packages below.
 */
@NullMarked
package io.luceneug.graph.build;

import org.jspecify.annotations.NullMarked;
