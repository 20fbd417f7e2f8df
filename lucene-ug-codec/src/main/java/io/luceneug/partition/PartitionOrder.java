package io.luceneug.partition;

import io.luceneug.keys.KeyTree;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * A field's nodes in a row of slots: by partition, and inside each in the order of a {@link
 * KeyTree} of its own. The rest comes last.
 *
 * @param nodes the node in each slot
 * @param firstSlots that of each partition and of the rest, and then the number of nodes
 * @param corners those of each tree in turn, without the unused cell 0
 * @param firstCorners the index of each tree's first
 * @param byNode each node's partition
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PartitionOrder(
    List<BytesRef> values,
    int[] nodes,
    int[] firstSlots,
    long[] corners,
    int[] firstCorners,
    int[] byNode) {
  /** The corners of cell 0. */
  public static final int UNUSED_CORNERS = 2;

  /** Takes each node's ordinal and key. */
  public static PartitionOrder of(Partitioning partitioning, int[] ords, KeyTree keys) {
    int[] sizes = partitioning.sizes();
    int[] firstSlots = new int[sizes.length + 1];
    for (int run = 0; run < sizes.length; run++) {
      firstSlots[run + 1] = firstSlots[run] + sizes[run];
    }
    int[] byNode = new int[ords.length];
    int[] nodes = new int[ords.length];
    int[] nextSlots = firstSlots.clone();
    for (int node = 0; node < ords.length; node++) {
      byNode[node] = partitioning.byOrd()[ords[node]];
      nodes[nextSlots[byNode[node]]++] = node;
    }
    LongArrayList corners = new LongArrayList();
    int[] firstCorners = new int[sizes.length];
    for (int run = 0; run < sizes.length; run++) {
      int[] members = Arrays.copyOfRange(nodes, firstSlots[run], firstSlots[run + 1]);
      KeyTree tree = new KeyTree(Arrays.stream(members).mapToLong(keys::key).toArray());
      for (int position = 0; position < members.length; position++) {
        nodes[firstSlots[run] + position] = members[tree.nodeAt(position)];
      }
      firstCorners[run] = corners.size();
      for (int index = UNUSED_CORNERS; index < KeyTree.cornerCount(members.length); index++) {
        corners.add(tree.corner(index));
      }
    }
    return new PartitionOrder(
        partitioning.values(), nodes, firstSlots, corners.toLongArray(), firstCorners, byNode);
  }
}
