/** The command line. It checks options and input, and hands the work to the other packages. */
@NullMarked
package io.luceneug.bench.cli;

import org.jspecify.annotations.NullMarked;
