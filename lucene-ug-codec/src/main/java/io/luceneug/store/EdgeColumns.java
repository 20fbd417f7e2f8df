package io.luceneug.store;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.graph.Subgraph;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;

/**
 * Where a field's graph lies. The data file's checksum is verified only on request, so each edge
 * that is read is checked.
 *
 * @param maxEdges the most edges that any node has
 * @param leastWindow that of the shared {@link Subgraph}
 * @param lostNodes likewise
 * @param edges every node's edges, each in the high {@link #edgeBits} of a value
 * @param firstEdges the index of each node's first edge, and then the number of edges
 */
public record EdgeColumns(
    int maxEdges, int leastWindow, int lostNodes, Column edges, Column firstEdges) {

  /** Returns the width of an {@link Edge} in a graph of the given size. */
  public static int edgeBits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Edge.of(Math.max(0, size - 1), Edge.BOTH));
  }

  /** Returns some subgraphs as one graph, for one thread to read. */
  public Graph open(RandomAccessInput data, List<Subgraph> subgraphs) {
    return new OffHeapGraph(data, subgraphs);
  }

  private final class OffHeapGraph implements Graph {
    private final RandomAccessInput data;
    private final List<Subgraph> subgraphs;
    private final int firstNode;
    private final int endNode;
    private final int size = (int) firstEdges.count() - 1;
    private final byte[] bytes = new byte[maxEdges * edges.bits() / Byte.SIZE + 2 * Long.BYTES];

    /** Keeps the compiler from dropping the reads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    OffHeapGraph(RandomAccessInput data, List<Subgraph> subgraphs) {
      this.data = data;
      this.subgraphs = subgraphs;
      firstNode = subgraphs.getFirst().firstNode();
      endNode = subgraphs.getLast().endNode();
    }

    @Override
    public int maxEdges() {
      return maxEdges;
    }

    @Override
    public int leastWindow() {
      int sum = 0;
      for (Subgraph subgraph : subgraphs) {
        sum += subgraph.leastWindow();
      }
      return sum;
    }

    @Override
    public List<Subgraph> pieces() {
      return subgraphs.size() > 1 ? subgraphs : List.of();
    }

    @Override
    public int edges(int node, int[] out) throws IOException {
      long first = firstEdges.get(data, node);
      int count = checkedCount(node, first);
      int width = edges.bits();
      int bit = edges.copy(data, first, count, bytes) + width - edgeBits(size);
      long mask = (1L << edgeBits(size)) - 1;
      int least = Integer.MAX_VALUE;
      int greatest = 0;
      for (int i = 0; i < count; i++, bit += width) {
        out[i] = (int) (((long) BitUtil.VH_LE_LONG.get(bytes, bit >>> 3) >>> (bit & 7)) & mask);
        least = Math.min(least, Edge.target(out[i]));
        greatest = Math.max(greatest, Edge.target(out[i]));
      }
      if (least < firstNode || greatest >= endNode) {
        throw KeyColumns.corrupt(
            data, size, "edges from node " + node + " to nodes " + least + " and " + greatest);
      }
      return count;
    }

    @Override
    public void touch(int[] nodes, int count) throws IOException {
      for (int i = 0; i < count; i++) {
        touched += firstEdges.touch(data, nodes[i], 1);
      }
      for (int i = 0; i < count; i++) {
        long first = firstEdges.get(data, nodes[i]);
        touched += edges.touch(data, first, checkedCount(nodes[i], first));
      }
    }

    private int checkedCount(int node, long first) throws IOException {
      long end = firstEdges.get(data, node + 1L);
      if (first < 0 || end < first || end > edges.count() || end - first > maxEdges) {
        throw KeyColumns.corrupt(data, size, "edges " + first + " to " + end + " of node " + node);
      }
      return (int) (end - first);
    }
  }
}
