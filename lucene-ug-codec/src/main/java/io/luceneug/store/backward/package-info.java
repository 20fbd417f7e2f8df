/**
 * The metadata of the released versions that are no longer written. Each reader is frozen, and
 * describes its segments in today's terms.
 */
@NullMarked
package io.luceneug.store.backward;

import org.jspecify.annotations.NullMarked;
