/** Serves the endpoints of intervals to Lucene's sorts and functions. */
@NullMarked
package io.luceneug.search.values;

import org.jspecify.annotations.NullMarked;
