/** The {@code interval_knn} query, from its JSON to a search of one shard. */
@NullMarked
package io.luceneug.opensearch.query;

import org.jspecify.annotations.NullMarked;
