/**
 * Finds the nearest of a window's matches in one segment, by the cheapest of a walk and three
 * scans. It works on codes where there are any, and scores exactly whatever their errors cannot
 * rule out.
 */
@NullMarked
package io.luceneug.graph.nearest;

import org.jspecify.annotations.NullMarked;
