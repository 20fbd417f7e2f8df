package io.luceneug.revision;

import io.luceneug.scale.Scale;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Revised nodes with their intervals, all of one scale, in the order of their documents. Once it is
 * filled it never changes, so successive readers share it, and whatever was derived from it.
 */
final class Batch {
  private final Scale scale;
  private final IntArrayList docs = new IntArrayList();
  private final IntArrayList nodes = new IntArrayList();
  private final LongArrayList starts = new LongArrayList();
  private final LongArrayList ends = new LongArrayList();

  Batch(Scale scale) {
    this.scale = scale;
  }

  void add(int doc, int node, long start, long end) {
    docs.add(doc);
    nodes.add(node);
    starts.add(start);
    ends.add(end);
  }

  Scale scale() {
    return scale;
  }

  int size() {
    return docs.size();
  }

  int doc(int index) {
    return docs.getInt(index);
  }

  int node(int index) {
    return nodes.getInt(index);
  }

  long start(int index) {
    return starts.getLong(index);
  }

  long end(int index) {
    return ends.getLong(index);
  }
}
