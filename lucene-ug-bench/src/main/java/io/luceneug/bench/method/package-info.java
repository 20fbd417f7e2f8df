/**
 * The ways to answer a request: stock Lucene's and ours. Each has one number, its effort, that
 * trades speed for recall.
 */
@NullMarked
package io.luceneug.bench.method;

import org.jspecify.annotations.NullMarked;
