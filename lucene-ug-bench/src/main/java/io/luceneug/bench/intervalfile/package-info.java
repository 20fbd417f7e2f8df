/**
 * Reads intervals from delimited text, as spreadsheets and databases export it. What a file leaves
 * ambiguous is refused unless a hint settles it.
 */
@NullMarked
package io.luceneug.bench.intervalfile;

import org.jspecify.annotations.NullMarked;
