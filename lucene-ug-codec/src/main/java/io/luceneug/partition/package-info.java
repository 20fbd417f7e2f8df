/** How a new segment's vectors are divided by the values of a keyword field. */
@NullMarked
package io.luceneug.partition;

import org.jspecify.annotations.NullMarked;
