/** The program behind {@code bin/demo}. */
@NullMarked
package io.luceneug.examples.demo;

import org.jspecify.annotations.NullMarked;
