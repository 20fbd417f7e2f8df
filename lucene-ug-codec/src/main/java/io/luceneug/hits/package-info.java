/** What a search looks for, and the best that it has found. */
@NullMarked
package io.luceneug.hits;

import org.jspecify.annotations.NullMarked;
