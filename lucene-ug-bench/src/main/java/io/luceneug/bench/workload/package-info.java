/**
 * What is asked of an index, and the right answers. The answers come from brute force over the
 * rows, never from an index.
 */
@NullMarked
package io.luceneug.bench.workload;

import org.jspecify.annotations.NullMarked;
