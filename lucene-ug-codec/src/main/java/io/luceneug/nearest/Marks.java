package io.luceneug.nearest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.apache.lucene.util.FixedBitSet;

/**
 * The nodes that a search has seen, in a scan or by an edge. It remembers where it has marked, so
 * that clearing it costs no more than the search did.
 */
final class Marks {
  private long[] words = LongArrays.EMPTY_ARRAY;

  /** Pairs of a first word and a last. */
  private final IntArrayList dirty = new IntArrayList();

  /** Clears all marks, and makes room for so many nodes. */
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

  boolean isMarked(int node) {
    return unmarked(node) == 0;
  }

  /** Returns 1 if a node has no mark and 0 if it has, without a branch. */
  int unmarked(int node) {
    return (int) (~words[node >>> 6] >>> node) & 1;
  }

  void mark(int node) {
    dirty.add(node >>> 6);
    dirty.add(node >>> 6);
    words[node >>> 6] |= 1L << node;
  }

  /** Marks the nodes {@code from} to {@code to - 1}, which are at least one. */
  void markAll(int from, int to) {
    int first = from >>> 6;
    int last = (to - 1) >>> 6;
    dirty.add(first);
    dirty.add(last);
    for (int word = first; word <= last; word++) {
      words[word] |= (word == first ? -1L << from : -1L) & (word == last ? -1L >>> -to : -1L);
    }
  }
}
