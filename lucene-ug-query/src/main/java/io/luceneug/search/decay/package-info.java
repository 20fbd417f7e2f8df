/** Weights that fall with the gap to an origin, and the nested windows that bound them. */
@NullMarked
package io.luceneug.search.decay;

import org.jspecify.annotations.NullMarked;
