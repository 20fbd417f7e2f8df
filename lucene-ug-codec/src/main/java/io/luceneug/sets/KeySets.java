package io.luceneug.sets;

import io.luceneug.keys.Endpoints;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Region;
import java.io.IOException;

/**
 * The intervals of the nodes that have several, as keys in two orders. As <em>entries</em> of a key
 * tree, they list the nodes that a narrow window matches. Node after node, they test the few nodes
 * that a search of a wide window asks about. No code or vector is repeated for them.
 */
public interface KeySets {

  Endpoints starts();

  Endpoints ends();

  /** Returns a key for each interval. An entry's number is its position in the tree. */
  KeyIndex entries();

  int nodeOf(int entry) throws IOException;

  /** Returns the index of a node's first key. They follow in the order given. */
  int from(int node) throws IOException;

  /** Returns the index after a node's last key, which is {@link #from} if it has no set. */
  int to(int node) throws IOException;

  /** Returns the key at an index. */
  long key(int index) throws IOException;

  /** Returns whether a region admits any of a node's keys. */
  default boolean meets(int node, Region region) throws IOException {
    for (int index = from(node), to = to(node); index < to; index++) {
      if (region.admits(key(index))) {
        return true;
      }
    }
    return false;
  }
}
