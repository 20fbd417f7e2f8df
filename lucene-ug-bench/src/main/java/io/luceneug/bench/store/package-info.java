/** The stores of LangChain4j and Spring AI, ours and theirs, as methods. */
@NullMarked
package io.luceneug.bench.store;

import org.jspecify.annotations.NullMarked;
