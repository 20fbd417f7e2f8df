/**
 * An OpenSearch plugin that adds the {@code interval_vector} field type and the {@code
 * interval_knn} query. Its API is the JSON that it accepts; these classes only translate that JSON
 * into the library's fields, formats and queries.
 */
@NullMarked
package io.luceneug.opensearch;

import org.jspecify.annotations.NullMarked;
