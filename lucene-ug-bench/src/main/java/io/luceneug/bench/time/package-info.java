/**
 * Measures revisions, decay, a second interval, ranges of endpoints and pages, each beside what a
 * user would do without it.
 */
@NullMarked
package io.luceneug.bench.time;

import org.jspecify.annotations.NullMarked;
