/**
 * The outcome of a search: its hits, and what it did in each segment. It serves the hits to Lucene
 * as a weight, and explains them.
 */
@NullMarked
package io.luceneug.search.result;

import org.jspecify.annotations.NullMarked;
