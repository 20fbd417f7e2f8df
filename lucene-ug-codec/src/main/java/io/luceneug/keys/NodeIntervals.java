package io.luceneug.keys;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.stream.IntStream;

/** Gathers the encoded intervals of some nodes, to be ranked. */
public final class NodeIntervals {
  private final IntArrayList nodes = new IntArrayList();
  private final LongArrayList starts = new LongArrayList();
  private final LongArrayList ends = new LongArrayList();

  public void add(int node, long start, long end) {
    nodes.add(node);
    starts.add(start);
    ends.add(end);
  }

  public int[] nodes() {
    return nodes.toIntArray();
  }

  /** Ranks them among so many nodes, of which the others have no interval. */
  public RankedIntervals rankedAmong(int size) throws IOException {
    return new RankedIntervals(size, nodes(), starts.toLongArray(), ends.toLongArray());
  }

  /** Ranks them alone, with the keys in the order of {@link #nodes}. */
  public RankedIntervals ranked() throws IOException {
    return new RankedIntervals(
        nodes.size(),
        IntStream.range(0, nodes.size()).toArray(),
        starts.toLongArray(),
        ends.toLongArray());
  }
}
