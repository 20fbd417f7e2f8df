/**
 * The paper's experiments, on the project's data. They measure the graph alone, beside the paper's
 * construction and JVector.
 */
@NullMarked
package io.luceneug.bench.paper;

import org.jspecify.annotations.NullMarked;
