/** Microbenchmarks, run by bin/bench jmh. */
@NullMarked
package io.luceneug.bench.jmh;

import org.jspecify.annotations.NullMarked;
