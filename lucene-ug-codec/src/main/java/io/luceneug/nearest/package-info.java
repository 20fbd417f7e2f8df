/**
 * The engine of a search over all segments. It takes candidates from the key tree, the clusters or
 * the edges, and refines them by their 1-bit codes, fine codes and full vectors. It decides
 * nothing: every choice is the planner's.
 */
@NullMarked
package io.luceneug.nearest;

import org.jspecify.annotations.NullMarked;
