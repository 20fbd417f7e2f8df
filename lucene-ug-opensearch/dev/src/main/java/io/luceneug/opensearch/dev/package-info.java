/** A local OpenSearch cluster with the plugin, for trials, tests and benchmarks. Not an API. */
@NullMarked
package io.luceneug.opensearch.dev;

import org.jspecify.annotations.NullMarked;
