/** The codec and the vectors format that store one unified graph for each segment. */
@NullMarked
package io.luceneug.codec;

import org.jspecify.annotations.NullMarked;
