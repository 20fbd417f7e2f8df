/** What a search looks for, and the best that it has found. */
@NullMarked
package io.luceneug.nearest.hits;

import org.jspecify.annotations.NullMarked;
