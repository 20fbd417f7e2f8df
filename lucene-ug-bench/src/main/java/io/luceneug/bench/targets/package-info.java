/** The suites that hold the library to its performance targets. */
@NullMarked
package io.luceneug.bench.targets;

import org.jspecify.annotations.NullMarked;
