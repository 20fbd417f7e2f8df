/**
 * Microbenchmarks of the search's inner loops. JMH runs them, on indexes that fit the processor's
 * caches.
 */
@NullMarked
package io.luceneug.bench.jmh;

import org.jspecify.annotations.NullMarked;
