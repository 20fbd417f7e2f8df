/** Writes a shard: chooses its codec, bounds the heap of its merges and guards its updates. */
@NullMarked
package io.luceneug.opensearch.engine;

import org.jspecify.annotations.NullMarked;
