package io.luceneug.nearest;

import io.luceneug.hits.TopHits;
import io.luceneug.plan.Planner;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntBinaryOperator;

/**
 * The best nodes that the clusters and edges of all segments have given, by their estimates. Their
 * probes tell how long to scan, and a {@link Walk} follows their edges.
 *
 * <p>Nodes of one source and one score take one place, which the latest holds. So copies cannot
 * fill the beam from the first cluster and end the search.
 */
final class Beam {
  /** An entry has a source's number, a node, and the node's probe once that has been asked for. */
  private static final int SOURCE = 0;

  private static final int NODE = 1;
  private static final int PROBE = 2;
  private static final int FIELDS = 3;

  /** Its ids are the offsets of the entries. */
  private final TopHits best;

  private final IntArrayList entries = new IntArrayList(256);
  private final Long2IntOpenHashMap entriesByScore = new Long2IntOpenHashMap(64);

  /** The entries before this one have been handed out, or had left the beam by then. */
  private int handedOut;

  /** Takes a source's number, and a node or a probe of that source. */
  @FunctionalInterface
  interface Visitor {
    void visit(int source, int value);
  }

  Beam(Planner planner) {
    best =
        TopHits.ofWidth(planner.goal(), planner.expectedHits(), planner.parameters().beamWidth());
    entriesByScore.defaultReturnValue(-1);
  }

  double minCompetitiveScore() {
    return best.minCompetitiveScore();
  }

  void offer(int source, int node, long group, double score) {
    if (score < best.minCompetitiveScore()) {
      return;
    }
    long key = Double.doubleToRawLongBits(score) ^ HashCommon.mix((long) source);
    int entry = entriesByScore.putIfAbsent(key, entries.size());
    if (entry < 0) {
      entry = entries.size();
      entries.size(entry + FIELDS);
      // A runner-up, whose group was not worth reading, counts as a group of its own.
      best.add(score, entry, group == RescoreStage.UNREAD ? group + entry : group);
    }
    entries.set(entry + SOURCE, source);
    entries.set(entry + NODE, node);
    entries.set(entry + PROBE, 0);
  }

  /** Visits the probe of each node, which it asks for once, and returns how many there are. */
  int forEachProbe(IntBinaryOperator probeOf, Visitor visitor) {
    int[] fields = entries.elements();
    for (int place = 0; place < best.size(); place++) {
      int entry = best.id(place);
      if (fields[entry + PROBE] == 0) {
        fields[entry + PROBE] = probeOf.applyAsInt(fields[entry + SOURCE], fields[entry + NODE]);
      }
      visitor.visit(fields[entry + SOURCE], fields[entry + PROBE]);
    }
    return best.size();
  }

  /** Visits the nodes that have entered since the last call. */
  void forEachNew(Visitor visitor) {
    for (int place = 0; place < best.size(); place++) {
      int entry = best.id(place);
      if (entry >= handedOut) {
        visitor.visit(entries.getInt(entry + SOURCE), entries.getInt(entry + NODE));
      }
    }
    handedOut = entries.size();
  }
}
