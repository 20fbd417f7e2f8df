/** Turns the bounds that a user wrote into intervals, as OpenSearch's range fields read them. */
@NullMarked
package io.luceneug.opensearch.bounds;

import org.jspecify.annotations.NullMarked;
