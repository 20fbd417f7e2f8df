/** Conditions on metadata, and how one is decided for an entry or a segment. */
@NullMarked
package io.luceneug.embedded.condition;

import org.jspecify.annotations.NullMarked;
