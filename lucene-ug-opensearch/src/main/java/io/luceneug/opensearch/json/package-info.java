/** Reads the values in a request, in bounded memory and with errors that name the key. */
@NullMarked
package io.luceneug.opensearch.json;

import org.jspecify.annotations.NullMarked;
