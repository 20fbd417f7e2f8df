/**
 * Which segments would be searched faster after a rewrite. A merge policy asks under the writer's
 * lock and has no readers, so the answer comes from as few of a segment's files as possible.
 */
@NullMarked
package io.luceneug.staleness;

import org.jspecify.annotations.NullMarked;
