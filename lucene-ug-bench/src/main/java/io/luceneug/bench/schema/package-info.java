/**
 * Says how a row becomes a document, and which codec writes it. There is one schema for stock
 * Lucene and one for this library.
 */
@NullMarked
package io.luceneug.bench.schema;

import org.jspecify.annotations.NullMarked;
