/** Answers a request from a snapshot, with LangChain4j's scores. */
@NullMarked
package io.luceneug.langchain4j.search;

import org.jspecify.annotations.NullMarked;
