/**
 * Follows a long job: how far it has come, and the CPU time that it has used. Bars go to standard
 * error, which leaves standard output to the tables.
 */
@NullMarked
package io.luceneug.bench.progress;

import org.jspecify.annotations.NullMarked;
