/** The store as its adapters see it. */
@NullMarked
package io.luceneug.embedded;

import org.jspecify.annotations.NullMarked;
