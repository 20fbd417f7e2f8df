/** What is asked of an index, and the right answers. */
@NullMarked
package io.luceneug.bench.workload;

import org.jspecify.annotations.NullMarked;
