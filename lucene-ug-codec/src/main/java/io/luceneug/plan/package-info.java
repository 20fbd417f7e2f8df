/**
 * The policy of a search: every tuned number, the parameters that follow from an effort, and the
 * cost model that chooses routes. It sees only numbers, and the engine obeys it. {@code bin/bench
 * targets sweep} shows what a change here does to recall and work.
 */
@NullMarked
package io.luceneug.plan;

import org.jspecify.annotations.NullMarked;
