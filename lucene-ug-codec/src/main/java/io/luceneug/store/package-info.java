/**
 * The files of the format, and the graphs and vectors that are read straight from them. Nothing
 * here decides how to build or to search.
 */
@NullMarked
package io.luceneug.store;

import org.jspecify.annotations.NullMarked;
