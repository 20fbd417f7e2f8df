/** Answers a request from a snapshot, with the scores of the adapter's framework. */
@NullMarked
package io.luceneug.embedded.search;

import org.jspecify.annotations.NullMarked;
