/**
 * The default construction, which inserts nodes in batches and finds their neighbours by walking
 * the graph so far. A merge starts it from the graphs of its inputs.
 */
@NullMarked
package io.luceneug.graph.build.insertion;

import org.jspecify.annotations.NullMarked;
