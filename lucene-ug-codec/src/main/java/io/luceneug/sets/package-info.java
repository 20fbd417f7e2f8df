/** The keys of the nodes that have several intervals, and how a search finds such nodes. */
@NullMarked
package io.luceneug.sets;

import org.jspecify.annotations.NullMarked;
