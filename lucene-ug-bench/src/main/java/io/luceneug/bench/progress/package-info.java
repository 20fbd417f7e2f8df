/**
 * Shows how far a long job has come. It writes only to standard error, which leaves standard output
 * to the tables.
 */
@NullMarked
package io.luceneug.bench.progress;

import org.jspecify.annotations.NullMarked;
