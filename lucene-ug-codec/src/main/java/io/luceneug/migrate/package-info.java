/**
 * Gives the vectors of an existing index their intervals, or turns an index back into a stock one.
 * The source is only read.
 */
@NullMarked
package io.luceneug.migrate;

import org.jspecify.annotations.NullMarked;
