/** Short programs to copy. Each builds a small index in memory and searches it. */
@NullMarked
package io.luceneug.examples;

import org.jspecify.annotations.NullMarked;
