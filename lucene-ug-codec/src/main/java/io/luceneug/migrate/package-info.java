/** Copies an index from stock Lucene to this library, or back. */
@NullMarked
package io.luceneug.migrate;

import org.jspecify.annotations.NullMarked;
