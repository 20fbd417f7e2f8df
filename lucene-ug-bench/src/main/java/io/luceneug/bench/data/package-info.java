/** The rows that are indexed and searched, as values. It knows nothing of files or indexes. */
@NullMarked
package io.luceneug.bench.data;

import org.jspecify.annotations.NullMarked;
