/** An embedded store for Spring AI, whose documents can be valid for an interval. */
@NullMarked
package io.luceneug.springai;

import org.jspecify.annotations.NullMarked;
