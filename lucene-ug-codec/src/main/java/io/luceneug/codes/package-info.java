/**
 * Short codes that stand for vectors, and estimates from them that come with their error. Each
 * vector has 1-bit codes, for a first look, and a fine code, for a second.
 */
@NullMarked
package io.luceneug.codes;

import org.jspecify.annotations.NullMarked;
