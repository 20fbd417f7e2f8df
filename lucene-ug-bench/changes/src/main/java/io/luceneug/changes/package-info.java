/**
 * Makes the changes data set: the items of Debian's changelogs, embedded by MiniLM. It stands apart
 * from the benchmarks, which need no model.
 */
@NullMarked
package io.luceneug.changes;

import org.jspecify.annotations.NullMarked;
