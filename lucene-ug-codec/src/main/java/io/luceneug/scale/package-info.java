/** What encoded endpoints mean, and how a window of another unit or kind falls on them. */
@NullMarked
package io.luceneug.scale;

import org.jspecify.annotations.NullMarked;
