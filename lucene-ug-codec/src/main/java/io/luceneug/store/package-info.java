/**
 * What the versions of the file format share: headers, packed columns, and the graphs and vectors
 * that are read straight from them. Each version's own layout is in a package below.
 */
@NullMarked
package io.luceneug.store;

import org.jspecify.annotations.NullMarked;
