/** What the store holds, as values and as bytes. */
@NullMarked
package io.luceneug.langchain4j.entry;

import org.jspecify.annotations.NullMarked;
