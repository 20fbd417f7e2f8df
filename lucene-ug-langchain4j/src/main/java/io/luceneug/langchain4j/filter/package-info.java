/** Turns a LangChain4j filter into a window of the graph, and a query for the rest. */
@NullMarked
package io.luceneug.langchain4j.filter;

import org.jspecify.annotations.NullMarked;
