/** The versions of a key, of which no two are valid at one time. */
@NullMarked
package io.luceneug.embedded.version;

import org.jspecify.annotations.NullMarked;
