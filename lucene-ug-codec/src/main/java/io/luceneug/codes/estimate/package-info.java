/** Estimates of scores from short codes, with their standard errors. */
@NullMarked
package io.luceneug.codes.estimate;

import org.jspecify.annotations.NullMarked;
