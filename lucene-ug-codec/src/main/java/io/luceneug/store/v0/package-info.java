/** Version 0 of the file format. It is only read, and a merge turns it into the current version. */
@NullMarked
package io.luceneug.store.v0;

import org.jspecify.annotations.NullMarked;
