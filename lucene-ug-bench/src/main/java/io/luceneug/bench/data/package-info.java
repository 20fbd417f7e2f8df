/** Vectors and intervals, and the files they come in. */
@NullMarked
package io.luceneug.bench.data;

import org.jspecify.annotations.NullMarked;
