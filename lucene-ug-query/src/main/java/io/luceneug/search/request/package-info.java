/**
 * What a query asks for, checked and immutable: its target, its windows and its options. It also
 * tells which documents of a segment meet the windows.
 */
@NullMarked
package io.luceneug.search.request;

import org.jspecify.annotations.NullMarked;
