/** The experiments of the paper, for {@code bin/bench paper}. */
@NullMarked
package io.luceneug.bench.paper;

import org.jspecify.annotations.NullMarked;
