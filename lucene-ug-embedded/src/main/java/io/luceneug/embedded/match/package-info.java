/** Weighs, groups and picks documents without decoding their entries. */
@NullMarked
package io.luceneug.embedded.match;

import org.jspecify.annotations.NullMarked;
