package io.luceneug.graph.build;

import io.luceneug.graph.Edge;
import java.util.Arrays;

/** One node's {@link Edge}s and their scores, nearest first, while a graph is being built. */
public final class EdgeList {
  /** Lists grow by little, because together they are most of a build's heap. */
  private static final int GROWTH = 8;

  private static final float[] NO_SCORES = {};

  public static final EdgeList EMPTY = unscored(new int[0]);

  private int[] edges;
  private float[] scores;
  private int size;

  public EdgeList(int[] edges, float[] scores) {
    this.edges = edges;
    this.scores = scores;
    this.size = edges.length;
  }

  /** Returns a list that can only be read, and has no scores. */
  public static EdgeList unscored(int[] edges) {
    return new EdgeList(edges, NO_SCORES);
  }

  static EdgeList withCapacity(int capacity) {
    EdgeList list = new EdgeList(new int[capacity], new float[capacity]);
    list.size = 0;
    return list;
  }

  public int size() {
    return size;
  }

  public int edge(int index) {
    return edges[index];
  }

  public float score(int index) {
    return scores[index];
  }

  /** Reads from the first cache lines of the edges, and returns nothing of use. */
  int touch() {
    return size == 0 ? 0 : edges[0] + edges[size / 2] + edges[size - 1];
  }

  int copyTo(int[] out) {
    System.arraycopy(edges, 0, out, 0, size);
    return size;
  }

  /** Adds an edge in its place. A bit that is then over budget leaves its longest edge. */
  public void add(int edge, float score, int maxDegree) {
    if (size == edges.length) {
      edges = Arrays.copyOf(edges, size + GROWTH);
      scores = Arrays.copyOf(scores, size + GROWTH);
    }
    int place = size++;
    for (; place > 0 && scores[place - 1] < score; place--) {
      edges[place] = edges[place - 1];
      scores[place] = scores[place - 1];
    }
    edges[place] = edge;
    scores[place] = score;
    if (size > maxDegree) {
      trim(Edge.WITHIN, maxDegree);
      trim(Edge.CONTAINS, maxDegree);
    }
  }

  /** Takes the given edge's bits off the edge to the same target, if there is one. */
  public void clear(int edge) {
    for (int i = 0; i < size; i++) {
      if (Edge.target(edges[i]) == Edge.target(edge)) {
        clearAt(i, Edge.bits(edge));
        return;
      }
    }
  }

  private void trim(int bit, int maxDegree) {
    int degree = 0;
    for (int i = 0; i < size; i++) {
      if ((edges[i] & bit) != 0 && ++degree > maxDegree) {
        clearAt(i, bit);
        return;
      }
    }
  }

  private void clearAt(int index, int bits) {
    edges[index] &= ~bits;
    if (Edge.bits(edges[index]) == 0) {
      size--;
      System.arraycopy(edges, index + 1, edges, index, size - index);
      System.arraycopy(scores, index + 1, scores, index, size - index);
    }
  }
}
