package io.luceneug.graph.construction.paper;

import io.luceneug.keys.Key;
import io.luceneug.keys.KeyTree;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongToIntFunction;

/**
 * The nodes sorted by start, end, midpoint and length, for the paper's Algorithm 1. A graph knows
 * only the ranks of endpoints, so midpoints and lengths are those of the ranks.
 */
final class EndpointOrders {
  private static final List<LongToIntFunction> ATTRIBUTES =
      List.of(
          Key::start,
          Key::end,
          key -> (Key.start(key) + Key.end(key)) >>> 1,
          key -> Key.end(key) - Key.start(key));

  private final int[][] orders;
  private final int[][] positions;

  EndpointOrders(KeyTree keys) {
    orders = new int[ATTRIBUTES.size()][keys.size()];
    positions = new int[ATTRIBUTES.size()][keys.size()];
    long[] sorted = new long[keys.size()];
    for (int order = 0; order < orders.length; order++) {
      LongToIntFunction attribute = ATTRIBUTES.get(order);
      Arrays.setAll(sorted, node -> (long) attribute.applyAsInt(keys.key(node)) << 32 | node);
      Arrays.sort(sorted);
      for (int position = 0; position < keys.size(); position++) {
        int node = (int) sorted[position];
        orders[order][position] = node;
        positions[order][node] = position;
      }
    }
  }

  /** Visits the nodes beside one in each order: at most {@code budget}, some more than once. */
  void forEachAdjacent(int node, int budget, IntConsumer visitor) {
    int reach = budget / (2 * orders.length);
    for (int order = 0; order < orders.length; order++) {
      int own = positions[order][node];
      int last = Math.min(orders[order].length - 1, own + reach);
      for (int position = Math.max(0, own - reach); position <= last; position++) {
        if (position != own) {
          visitor.accept(orders[order][position]);
        }
      }
    }
  }
}
