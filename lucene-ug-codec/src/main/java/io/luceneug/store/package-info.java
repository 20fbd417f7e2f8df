/**
 * The file format: headers, packed columns, each field's metadata, and the keys, graphs and vectors
 * that are read straight from the files. The package below reads the older versions.
 */
@NullMarked
package io.luceneug.store;

import org.jspecify.annotations.NullMarked;
