/** The command line. */
@NullMarked
package io.luceneug.bench.cli;

import org.jspecify.annotations.NullMarked;
