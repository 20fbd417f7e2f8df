/** Prints tables, draws plots, and writes them as HTML, JSON and CSV. It measures nothing. */
@NullMarked
package io.luceneug.bench.report;

import org.jspecify.annotations.NullMarked;
