/**
 * Queries for the nearest vectors whose intervals match a window. They run on any {@code
 * IndexSearcher}, and combine with Lucene's own.
 */
@NullMarked
package io.luceneug.search;

import org.jspecify.annotations.NullMarked;
