/**
 * Sets our index against every stock way, on one corpus. It chooses the baselines and lays out the
 * result.
 */
@NullMarked
package io.luceneug.bench.comparison;

import org.jspecify.annotations.NullMarked;
