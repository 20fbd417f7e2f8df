/** The keys of the nodes that have several intervals. */
@NullMarked
package io.luceneug.sets;

import org.jspecify.annotations.NullMarked;
