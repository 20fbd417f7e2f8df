/** What the store holds, as values and as bytes. */
@NullMarked
package io.luceneug.embedded.entry;

import org.jspecify.annotations.NullMarked;
