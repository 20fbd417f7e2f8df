/**
 * Version 1 of the file format, which numbers nodes by their keys and adds codes. New segments are
 * written in it.
 */
@NullMarked
package io.luceneug.store.v1;

import org.jspecify.annotations.NullMarked;
