/** Groups entries by a metadata value, and shows the groups to the graph as doc values. */
@NullMarked
package io.luceneug.embedded.group;

import org.jspecify.annotations.NullMarked;
