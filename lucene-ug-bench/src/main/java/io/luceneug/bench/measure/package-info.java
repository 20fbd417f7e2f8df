/** Finds each method's effort for a recall, and times it. */
@NullMarked
package io.luceneug.bench.measure;

import org.jspecify.annotations.NullMarked;
