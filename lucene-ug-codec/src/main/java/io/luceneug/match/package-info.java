/**
 * A search's one source of candidates, whether they come from a window, a filter, sets or
 * revisions: how a query reaches a segment's graph, the nodes that it admits there, and their
 * scorers.
 */
@NullMarked
package io.luceneug.match;

import org.jspecify.annotations.NullMarked;
