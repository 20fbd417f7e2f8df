/**
 * Builds the indexes under test in each layout, and keeps them between runs. Each has a receipt of
 * what its build took.
 */
@NullMarked
package io.luceneug.bench.index;

import org.jspecify.annotations.NullMarked;
