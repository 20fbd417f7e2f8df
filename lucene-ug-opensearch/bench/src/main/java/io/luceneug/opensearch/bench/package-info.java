/** Runs the workloads of {@code bin/bench} against a local cluster. Not an API. */
@NullMarked
package io.luceneug.opensearch.bench;

import org.jspecify.annotations.NullMarked;
