/**
 * How an interval lies in Lucene's fields. The fields, the codec and the queries all rely on it.
 */
@NullMarked
package io.luceneug.schema;

import org.jspecify.annotations.NullMarked;
