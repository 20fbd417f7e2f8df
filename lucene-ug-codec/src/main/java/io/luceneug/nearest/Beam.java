package io.luceneug.nearest;

import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Leaders;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The best nodes that the clusters and edges of all segments have given, by their estimates. The
 * {@link StopRule} goes by their turns, and a {@link Walk} follows their edges.
 */
final class Beam {
  private final Leaders leaders;

  /** By id: the number of its source's entrance, its node, and its turn once that was asked for. */
  private final IntArrayList entries = new IntArrayList(256);

  private static final int FIELDS = 3;

  private final List<IntUnaryOperator> turns = new ArrayList<>();

  /** The entries before this one have been handed out, or had left the beam by then. */
  private int handedOut;

  Beam(Goal goal, int width) {
    leaders = Leaders.ofWidth(goal, width);
  }

  /** The way into the beam for one source. */
  final class Entrance {
    private final int number;

    private Entrance(int number) {
      this.number = number;
    }

    double floor() {
      return leaders.floor();
    }

    void offer(int node, long group, double rank) {
      if (rank >= leaders.floor()) {
        // A runner-up, whose group was not worth reading, counts as a group of its own.
        leaders.add(
            rank, entries.size(), group == Shortlist.UNREAD ? group + entries.size() : group);
        entries.add(number);
        entries.add(node);
        entries.add(0);
      }
    }
  }

  /** Returns the next entrance, given the turn of each of its nodes. They are numbered from 0. */
  Entrance entrance(IntUnaryOperator turnOf) {
    turns.add(turnOf);
    return new Entrance(turns.size() - 1);
  }

  /** Returns the mean turn of the nodes, or 1 if there are none. */
  double meanTurn() {
    int[] fields = entries.elements();
    long sum = 0;
    for (int place = 0; place < leaders.size(); place++) {
      int id = leaders.id(place);
      if (fields[id + FIELDS - 1] == 0) {
        fields[id + FIELDS - 1] = turns.get(fields[id]).applyAsInt(fields[id + 1]);
      }
      sum += fields[id + FIELDS - 1];
    }
    return sum == 0 ? 1 : (double) sum / leaders.size();
  }

  /** Hands out the nodes that have entered since the last call, each with its entrance's number. */
  void forEachNew(IntBinaryConsumer visitor) {
    for (int place = 0; place < leaders.size(); place++) {
      int id = leaders.id(place);
      if (id >= handedOut) {
        visitor.accept(entries.getInt(id), entries.getInt(id + 1));
      }
    }
    handedOut = entries.size();
  }

  @FunctionalInterface
  interface IntBinaryConsumer {
    void accept(int entrance, int node);
  }
}
