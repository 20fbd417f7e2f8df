/**
 * Finds each method's effort for a recall, and times it. It treats every method alike, through one
 * interface.
 */
@NullMarked
package io.luceneug.bench.measure;

import org.jspecify.annotations.NullMarked;
