/**
 * The paper's construction: NN-descent, then rounds of pruning and repair. It is far slower than
 * the default, and exists for comparisons with the paper.
 */
@NullMarked
package io.luceneug.graph.construction.paper;

import org.jspecify.annotations.NullMarked;
