/**
 * The suites that hold the library to its performance targets. Each measures some figures and sets
 * them beside their bounds.
 */
@NullMarked
package io.luceneug.bench.targets;

import org.jspecify.annotations.NullMarked;
