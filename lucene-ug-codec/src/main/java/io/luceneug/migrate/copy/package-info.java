/**
 * Copies an index segment by segment, through views that add or hide the fields of intervals. Each
 * direction of migration is a conversion.
 */
@NullMarked
package io.luceneug.migrate.copy;

import org.jspecify.annotations.NullMarked;
