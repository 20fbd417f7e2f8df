/** Runs a search once on a shard, under the request breaker, and serves its hits to Lucene. */
@NullMarked
package io.luceneug.opensearch.shard;

import org.jspecify.annotations.NullMarked;
