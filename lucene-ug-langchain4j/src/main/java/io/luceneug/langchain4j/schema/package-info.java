/** How an entry lies in the fields of a Lucene document. */
@NullMarked
package io.luceneug.langchain4j.schema;

import org.jspecify.annotations.NullMarked;
