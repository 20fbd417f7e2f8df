/** Our index against a stock one, on one corpus. */
@NullMarked
package io.luceneug.bench.comparison;

import org.jspecify.annotations.NullMarked;
