/** An embedded store for LangChain4j, whose entries can be valid for an interval. */
@NullMarked
package io.luceneug.langchain4j;

import org.jspecify.annotations.NullMarked;
