/**
 * The codec and the vectors format that store a unified graph for each segment, with their options.
 * Only an {@code IndexWriter} needs to be given them.
 */
@NullMarked
package io.luceneug.codec;

import org.jspecify.annotations.NullMarked;
