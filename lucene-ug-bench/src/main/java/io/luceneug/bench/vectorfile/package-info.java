/**
 * Reads vectors from the file formats that users have. Files are mapped where their layout allows,
 * and a bad one is refused with its cause.
 */
@NullMarked
package io.luceneug.bench.vectorfile;

import org.jspecify.annotations.NullMarked;
