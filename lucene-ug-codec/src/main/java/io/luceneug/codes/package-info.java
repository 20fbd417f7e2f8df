/**
 * Short codes that stand for vectors, and estimates from them that come with their standard error.
 * Each vector has 1-bit codes, which are scanned, and a fine code, which refines the best of those.
 */
@NullMarked
package io.luceneug.codes;

import org.jspecify.annotations.NullMarked;
