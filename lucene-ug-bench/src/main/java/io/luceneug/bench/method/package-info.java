/** The ways to answer a request: stock Lucene's and ours. */
@NullMarked
package io.luceneug.bench.method;

import org.jspecify.annotations.NullMarked;
