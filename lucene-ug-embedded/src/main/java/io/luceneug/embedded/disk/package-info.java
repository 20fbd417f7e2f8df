/** What a store's folder holds beside Lucene's segments, and how it is copied and erased. */
@NullMarked
package io.luceneug.embedded.disk;

import org.jspecify.annotations.NullMarked;
