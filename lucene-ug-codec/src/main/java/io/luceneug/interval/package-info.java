/**
 * Intervals, and the relations that a document's interval can have to a query's window. They are
 * plain values, and know nothing of an index.
 */
@NullMarked
package io.luceneug.interval;

import org.jspecify.annotations.NullMarked;
