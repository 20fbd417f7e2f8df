/** The field types: their mappings, and how a document's value becomes Lucene fields. */
@NullMarked
package io.luceneug.opensearch.mapper;

import org.jspecify.annotations.NullMarked;
