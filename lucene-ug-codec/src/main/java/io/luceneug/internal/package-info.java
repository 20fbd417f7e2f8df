/** What the fields, the codec and the queries share. Not API. */
@NullMarked
package io.luceneug.internal;

import org.jspecify.annotations.NullMarked;
