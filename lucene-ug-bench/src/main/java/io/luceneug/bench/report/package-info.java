/** Tables, plots and report files. */
@NullMarked
package io.luceneug.bench.report;

import org.jspecify.annotations.NullMarked;
