/** Reads a LangChain4j filter as a condition, and decides it for an entry or a segment. */
@NullMarked
package io.luceneug.langchain4j.condition;

import org.jspecify.annotations.NullMarked;
