/**
 * Which nodes a window admits. Endpoints become ranks, and a k-d tree over the ranks counts and
 * lists a window's matches.
 */
@NullMarked
package io.luceneug.keys;

import org.jspecify.annotations.NullMarked;
