/**
 * Intervals that were changed after their graph was built: how a search finds them, and how a merge
 * takes them in.
 */
@NullMarked
package io.luceneug.revision;

import org.jspecify.annotations.NullMarked;
