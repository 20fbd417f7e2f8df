/**
 * One search over all segments: where the next nodes come from (intervals, clusters or edges), the
 * looks that they get, and when to stop.
 */
@NullMarked
package io.luceneug.nearest;

import org.jspecify.annotations.NullMarked;
