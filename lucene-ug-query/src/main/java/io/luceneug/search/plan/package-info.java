/**
 * Runs a request over an index. It chooses between skipping, scanning and walking each segment, and
 * shares the effort among them.
 */
@NullMarked
package io.luceneug.search.plan;

import org.jspecify.annotations.NullMarked;
