/**
 * Building a graph: the witness rule and pruning, the default construction, and what a merge
 * inherits. The paper's construction is in the package below.
 */
@NullMarked
package io.luceneug.graph.construction;

import org.jspecify.annotations.NullMarked;
