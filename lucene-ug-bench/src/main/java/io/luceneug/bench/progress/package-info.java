/** Progress on standard error. */
@NullMarked
package io.luceneug.bench.progress;

import org.jspecify.annotations.NullMarked;
