package io.luceneug.revision;

import io.luceneug.keys.NodeIntervals;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Revised nodes with their intervals, all of one {@link Type}, in the order of their documents.
 * Once it is filled it never changes, so successive readers share it, and whatever was derived from
 * it.
 */
final class Batch {

  /** What the revisions of a batch have in common. */
  record Type(Scale scale, boolean ofSets) {
    static Type of(IntervalList intervals) {
      return new Type(intervals.scale(), intervals.isSet());
    }
  }

  private final Type type;
  private final IntArrayList docs = new IntArrayList();
  private final IntArrayList nodes = new IntArrayList();

  /** For each node, the index after its last interval. */
  private final IntArrayList limits = new IntArrayList();

  private final LongArrayList starts = new LongArrayList();
  private final LongArrayList ends = new LongArrayList();

  Batch(Type type) {
    this.type = type;
  }

  void add(int doc, int node, IntervalList intervals) {
    for (int i = 0; i < intervals.size(); i++) {
      starts.add(intervals.start(i));
      ends.add(intervals.end(i));
    }
    finishNode(doc, node);
  }

  /** Adds a node of another batch. */
  void add(Batch other, int index) {
    for (int i = other.first(index); i < other.limits.getInt(index); i++) {
      starts.add(other.starts.getLong(i));
      ends.add(other.ends.getLong(i));
    }
    finishNode(other.doc(index), other.node(index));
  }

  private void finishNode(int doc, int node) {
    docs.add(doc);
    nodes.add(node);
    limits.add(starts.size());
  }

  Type type() {
    return type;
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

  /** Returns whether a node has just these intervals. */
  boolean has(int index, IntervalList intervals) {
    int first = first(index);
    boolean same =
        limits.getInt(index) - first == intervals.size() && type.scale.equals(intervals.scale());
    for (int i = 0; same && i < intervals.size(); i++) {
      same =
          starts.getLong(first + i) == intervals.start(i)
              && ends.getLong(first + i) == intervals.end(i);
    }
    return same;
  }

  NodeIntervals intervals() {
    NodeIntervals all = new NodeIntervals();
    for (int index = 0; index < size(); index++) {
      for (int i = first(index); i < limits.getInt(index); i++) {
        all.add(node(index), starts.getLong(i), ends.getLong(i));
      }
    }
    return all;
  }

  private int first(int index) {
    return index == 0 ? 0 : limits.getInt(index - 1);
  }
}
