/**
 * An OpenSearch plugin that adds the field types {@code interval_vector} and {@code interval}, and
 * the query {@code interval_knn}. Its API is the JSON that it accepts, and none of its classes.
 *
 * <p>Each package uses only those before it: {@code json}, {@code bounds}, {@code mapper}, {@code
 * shard}, {@code query}, {@code engine}.
 */
@NullMarked
package io.luceneug.opensearch;

import org.jspecify.annotations.NullMarked;
