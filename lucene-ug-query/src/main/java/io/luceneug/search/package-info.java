/** Queries for the nearest vectors whose intervals match a window. */
@NullMarked
package io.luceneug.search;

import org.jspecify.annotations.NullMarked;
