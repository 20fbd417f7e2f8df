/** Intervals, and the relations that a document's interval can have to a query's window. */
@NullMarked
package io.luceneug.interval;

import org.jspecify.annotations.NullMarked;
