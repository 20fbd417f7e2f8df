/** Keeps entries in a Lucene index and its journal, and reads them back. */
@NullMarked
package io.luceneug.embedded.index;

import org.jspecify.annotations.NullMarked;
