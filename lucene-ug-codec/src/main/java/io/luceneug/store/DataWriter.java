package io.luceneug.store;

import io.luceneug.cluster.BlockBoxes;
import io.luceneug.cluster.Clusters;
import io.luceneug.codes.Codes;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Residuals;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.graph.construction.OnHeapGraph;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;

/** Appends the parts of a field to the data file, and returns where each lies. */
public record DataWriter(IndexOutput data) {
  /** Codes then span as few cache lines as they can. */
  private static final int ALIGNMENT = 64;

  public Column endpoints(Endpoints endpoints) throws IOException {
    return column(endpoints.size(), endpoints::get);
  }

  public KeyColumns keys(Column starts, Column ends, KeyIndex tree) throws IOException {
    int size = tree.size();
    return new KeyColumns(
        starts,
        ends,
        column(size, node -> KeyColumns.pack(tree.key(node), ends)),
        column(size, position -> (long) tree.nodeAt(position) - position),
        1,
        column(KeyTree.cornerCount(size), index -> KeyColumns.pack(tree.corner(index), ends)));
  }

  /** Takes the sets of some of so many nodes, whose keys are in the order of the nodes. */
  public SetColumns sets(KeySets sets, int size) throws IOException {
    Column starts = endpoints(sets.starts());
    Column ends = endpoints(sets.ends());
    KeyColumns entries = keys(starts, ends, sets.entries());
    Column nodes = column(entries.size(), sets::nodeOf);
    Column.Writer firstKeys = new Column.Writer(data, 0, entries.size());
    long first = 0;
    for (int node = 0; node < size; node++) {
      firstKeys.add(first);
      first += sets.to(node) - sets.from(node);
    }
    firstKeys.add(first);
    return new SetColumns(
        entries,
        nodes,
        firstKeys.finish(),
        column(entries.size(), index -> KeyColumns.pack(sets.key(index), ends)));
  }

  /** Takes each node's ordinal, and each ordinal's node. */
  public FieldEntry.Ordinals ordinals(int[] ords, int[] nodes) throws IOException {
    return new FieldEntry.Ordinals(
        column(ords.length, node -> ords[node]), column(nodes.length, ord -> nodes[ord]));
  }

  public Codes codes(
      Residuals residuals, FineLayout layout, int[] ords, KeyIndex tree, IORunnable abortCheck)
      throws IOException {
    long fine = data.alignFilePointer(ALIGNMENT);
    layout.write(residuals, ords, data, abortCheck);
    int[] byPosition = new int[ords.length];
    for (int position = 0; position < ords.length; position++) {
      byPosition[position] = ords[tree.nodeAt(position)];
    }
    long sliced = data.alignFilePointer(ALIGNMENT);
    SlicedCodes.write(residuals, byPosition, data, abortCheck);
    return new Codes(layout, fine, sliced);
  }

  /** Writes the clusters' boxes, and copies the codes of their blocks if there are any. */
  public FieldEntry.StoredClusters clusters(
      Clusters clusters, KeyIndex keys, @Nullable IndexInput blocks) throws IOException {
    long boxes = data.alignFilePointer(ALIGNMENT);
    BlockBoxes.write(clusters, keys, data);
    long codes = data.alignFilePointer(ALIGNMENT);
    if (blocks != null) {
      data.copyBytes(blocks, blocks.length());
    }
    return new FieldEntry.StoredClusters(clusters, boxes, codes);
  }

  public EdgeColumns graph(OnHeapGraph graph, int lostNodes) throws IOException {
    int maxEdges = 0;
    Column.Writer edges =
        new Column.Writer(data, 0, (1L << EdgeColumns.edgeBits(graph.size())) - 1);
    for (int node = 0; node < graph.size(); node++) {
      int[] list = graph.edges(node);
      maxEdges = Math.max(maxEdges, list.length);
      for (int edge : list) {
        edges.add(Integer.toUnsignedLong(edge));
      }
    }
    Column all = edges.finish();
    Column.Writer firstEdges = new Column.Writer(data, 0, all.count());
    long first = 0;
    for (int node = 0; node < graph.size(); node++) {
      firstEdges.add(first);
      first += graph.edges(node).length;
    }
    firstEdges.add(first);
    return new EdgeColumns(maxEdges, graph.leastWindow(), lostNodes, all, firstEdges.finish());
  }

  @FunctionalInterface
  private interface Values {
    long get(int index) throws IOException;
  }

  private Column column(int count, Values values) throws IOException {
    long min = count == 0 ? 0 : values.get(0);
    long max = min;
    for (int index = 1; index < count; index++) {
      long value = values.get(index);
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    Column.Writer column = new Column.Writer(data, min, max);
    for (int index = 0; index < count; index++) {
      column.add(values.get(index));
    }
    return column.finish();
  }
}
