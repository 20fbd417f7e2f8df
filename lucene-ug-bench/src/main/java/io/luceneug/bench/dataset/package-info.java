/**
 * The project's own data: the sets that bin/make-datasets writes, and seeded vectors and intervals.
 * Each comes out the same on every run.
 */
@NullMarked
package io.luceneug.bench.dataset;

import org.jspecify.annotations.NullMarked;
