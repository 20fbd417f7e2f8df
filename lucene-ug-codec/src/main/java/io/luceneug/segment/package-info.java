/**
 * Lucene's writer and reader for one segment. They join the constructions and the searches to the
 * files.
 */
@NullMarked
package io.luceneug.segment;

import org.jspecify.annotations.NullMarked;
