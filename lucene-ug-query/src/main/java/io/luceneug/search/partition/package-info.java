/** Which of a segment's partitions a filter selects, and what it passes outside them. */
@NullMarked
package io.luceneug.search.partition;

import org.jspecify.annotations.NullMarked;
