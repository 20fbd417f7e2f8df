package io.luceneug.graph.construction;

import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyTree;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * A graph that is being built, or is about to be written. Edges are most of a build's heap, so each
 * takes as few bytes as it can, and keeps no score.
 */
public final class OnHeapGraph implements Graph {
  private final KeyTree tree;
  private final int maxDegree;
  private final int leastWindow;
  private final int edgeBytes;

  /** Little-endian, with room at the end to read the last as an int. */
  private final byte[][] lists;

  /** Creates a graph with no edges yet. */
  public OnHeapGraph(KeyTree tree, int maxDegree, int leastWindow) {
    this.tree = tree;
    this.maxDegree = maxDegree;
    this.leastWindow = leastWindow;
    edgeBytes = tree.size() <= 1 << 22 ? 3 : Integer.BYTES;
    lists = new byte[tree.size()][];
    Arrays.fill(lists, BytesRef.EMPTY_BYTES);
  }

  public KeyTree tree() {
    return tree;
  }

  public int size() {
    return tree.size();
  }

  public long key(int node) {
    return tree.key(node);
  }

  /** Returns the budget of edges with each bit. */
  public int maxDegree() {
    return maxDegree;
  }

  /** Returns a copy of a node's edges. */
  public int[] edges(int node) {
    int[] edges = new int[lists[node].length / edgeBytes];
    edges(node, edges);
    return edges;
  }

  @Override
  public int edges(int node, int[] out) {
    byte[] list = lists[node];
    int mask = -1 >>> (Integer.SIZE - edgeBytes * Byte.SIZE);
    int count = 0;
    for (int at = 0; at + Integer.BYTES <= list.length; at += edgeBytes) {
      out[count++] = (int) BitUtil.VH_LE_INT.get(list, at) & mask;
    }
    return count;
  }

  public void setEdges(int node, int[] edges) {
    byte[] list = new byte[(edges.length - 1) * edgeBytes + Integer.BYTES];
    for (int i = 0; i < edges.length; i++) {
      BitUtil.VH_LE_INT.set(list, i * edgeBytes, edges[i]);
    }
    lists[node] = list;
  }

  @Override
  public int maxEdges() {
    return 2 * maxDegree;
  }

  @Override
  public int leastWindow() {
    return leastWindow;
  }
}
