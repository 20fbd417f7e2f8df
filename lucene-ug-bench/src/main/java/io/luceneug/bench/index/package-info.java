/** Builds the indexes under test, and keeps them between runs. */
@NullMarked
package io.luceneug.bench.index;

import org.jspecify.annotations.NullMarked;
