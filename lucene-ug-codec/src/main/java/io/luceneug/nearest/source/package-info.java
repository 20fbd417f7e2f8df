/** What a search is given of each segment: its candidates, their codes, and how they rank. */
@NullMarked
package io.luceneug.nearest.source;

import org.jspecify.annotations.NullMarked;
