/** Turns a condition into a window of the graph, and a query for the rest. */
@NullMarked
package io.luceneug.embedded.filter;

import org.jspecify.annotations.NullMarked;
