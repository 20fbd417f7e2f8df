/** The fields that give a document a vector and an interval. */
@NullMarked
package io.luceneug.document;

import org.jspecify.annotations.NullMarked;
