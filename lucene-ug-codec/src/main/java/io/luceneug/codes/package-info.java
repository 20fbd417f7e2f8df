/**
 * Short codes that stand for vectors, and estimates from them that come with their error. Each
 * vector has a sketch, for scans, and a finer row.
 */
@NullMarked
package io.luceneug.codes;

import org.jspecify.annotations.NullMarked;
