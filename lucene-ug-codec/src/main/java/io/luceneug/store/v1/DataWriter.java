package io.luceneug.store.v1;

import io.luceneug.codes.Codes;
import io.luceneug.codes.Residuals;
import io.luceneug.codes.RowLayout;
import io.luceneug.codes.Sketches;
import io.luceneug.graph.Layer;
import io.luceneug.graph.build.Numbering;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.KeyTree;
import io.luceneug.store.Column;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.KeyPacking;
import io.luceneug.store.LayerEntry;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;

/** Appends the parts of a field to the data file of version 1, and returns where each lies. */
public record DataWriter(IndexOutput data) {
  /** Rows and blocks then span as few cache lines as they can. */
  private static final int ALIGNMENT = 64;

  public Column endpoints(Endpoints endpoints) throws IOException {
    return column(endpoints.size(), endpoints::get);
  }

  public FieldEntry.Ordinals ordinals(Numbering numbering) throws IOException {
    int[] ords = numbering.ords();
    int[] nodes = numbering.nodes();
    return new FieldEntry.Ordinals(
        column(ords.length, node -> ords[node]), column(nodes.length, ord -> nodes[ord]));
  }

  public Codes codes(
      Residuals residuals, RowLayout layout, Numbering numbering, IORunnable abortCheck)
      throws IOException {
    int[] ords = numbering.ords();
    long rows = data.alignFilePointer(ALIGNMENT);
    layout.write(residuals, ords, data, abortCheck);
    int[] byPosition = new int[ords.length];
    Arrays.setAll(byPosition, position -> ords[numbering.tree().nodeAt(position)]);
    long sketches = data.alignFilePointer(ALIGNMENT);
    Sketches.write(residuals, byPosition, data, abortCheck);
    return new Codes(layout, residuals.centroid(), rows, sketches);
  }

  /** Writes a layer, and those above it. */
  public LayerEntry layer(Layer layer, int cellDepth, KeyPacking packing) throws IOException {
    int size = layer.size();
    Column keys = column(size, node -> packing.pack(layer.key(node)));
    Column order = column(size, position -> (long) layer.nodeAt(position) - position);
    Column corners = column(KeyTree.cornerCount(size), index -> packing.pack(layer.corner(index)));

    int[] buffer = new int[layer.maxEdges()];
    int maxEdges = 0;
    Column.Writer edges = new Column.Writer(data, 0, (1L << LayerEntry.edgeBits(size)) - 1);
    for (int node = 0; node < size; node++) {
      int count = layer.edges(node, buffer);
      maxEdges = Math.max(maxEdges, count);
      for (int i = 0; i < count; i++) {
        edges.add(Integer.toUnsignedLong(buffer[i]));
      }
    }
    Column edgeColumn = edges.finish();

    Column.Writer firstEdges = new Column.Writer(data, 0, edgeColumn.count());
    long first = 0;
    for (int node = 0; node < size; node++) {
      firstEdges.add(first);
      first += layer.edges(node, buffer);
    }
    firstEdges.add(first);
    Column firstEdgeColumn = firstEdges.finish();

    Layer upper = layer.upper();
    return new LayerEntry(
        maxEdges,
        layer.leastWindow(),
        cellDepth,
        true,
        keys,
        order,
        corners,
        edgeColumn,
        firstEdgeColumn,
        upper == null ? null : layer(upper, 0, packing));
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
