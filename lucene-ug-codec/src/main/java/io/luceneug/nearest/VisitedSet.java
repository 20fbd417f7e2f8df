package io.luceneug.nearest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.apache.lucene.util.FixedBitSet;

/**
 * The nodes that a search has seen, in a scan or by an edge. It remembers which words it has
 * touched, so that clearing it costs no more than the search did.
 */
final class VisitedSet {
  private long[] words = LongArrays.EMPTY_ARRAY;

  /** The runs of words that have been touched, each as its first and its last. */
  private final IntArrayList dirty = new IntArrayList();

  /** Empties it, and makes room for so many nodes. */
  void reset(int size) {
    if (words.length < FixedBitSet.bits2words(size)) {
      words = new long[FixedBitSet.bits2words(size)];
    }
    for (int i = 0; i < dirty.size(); i += 2) {
      for (int word = dirty.getInt(i); word <= dirty.getInt(i + 1); word++) {
        words[word] = 0;
      }
    }
    dirty.clear();
  }

  boolean contains(int node) {
    return unvisited(node) == 0;
  }

  /** Returns 1 if a node is not in the set and 0 if it is, without a branch. */
  int unvisited(int node) {
    return (int) (~words[node >>> 6] >>> node) & 1;
  }

  void add(int node) {
    dirty.add(node >>> 6);
    dirty.add(node >>> 6);
    words[node >>> 6] |= 1L << node;
  }

  /** Adds the nodes {@code from} to {@code to - 1}, which are at least one. */
  void addAll(int from, int to) {
    int first = from >>> 6;
    int last = (to - 1) >>> 6;
    dirty.add(first);
    dirty.add(last);
    for (int word = first; word <= last; word++) {
      words[word] |= (word == first ? -1L << from : -1L) & (word == last ? -1L >>> -to : -1L);
    }
  }
}
