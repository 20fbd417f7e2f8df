/**
 * The fields that give a document a vector and an interval. Add them to a document as you would any
 * others.
 */
@NullMarked
package io.luceneug.document;

import org.jspecify.annotations.NullMarked;
