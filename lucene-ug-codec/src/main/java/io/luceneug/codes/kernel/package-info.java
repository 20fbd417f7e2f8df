/**
 * The inner loops that estimate from codes, with and without the Vector API. One kernel is chosen
 * at start-up, and all give the same results.
 */
@NullMarked
package io.luceneug.codes.kernel;

import org.jspecify.annotations.NullMarked;
