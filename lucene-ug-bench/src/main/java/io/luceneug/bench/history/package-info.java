/** Histories of writes, played to a merge policy on segments that are only numbers. */
@NullMarked
package io.luceneug.bench.history;

import org.jspecify.annotations.NullMarked;
