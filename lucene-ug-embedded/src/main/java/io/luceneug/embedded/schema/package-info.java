/** How an entry lies in the fields of a Lucene document. */
@NullMarked
package io.luceneug.embedded.schema;

import org.jspecify.annotations.NullMarked;
