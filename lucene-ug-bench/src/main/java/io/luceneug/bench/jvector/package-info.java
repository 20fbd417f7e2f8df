/** JVector as a peer: another library's graph, searched with the same filter. */
@NullMarked
package io.luceneug.bench.jvector;

import org.jspecify.annotations.NullMarked;
