/** Finds the documents of a segment that an interval condition, or a query's filter, admits. */
@NullMarked
package io.luceneug.search.filter;

import org.jspecify.annotations.NullMarked;
