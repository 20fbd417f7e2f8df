package io.luceneug.graph.construction;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.Neighbors;
import io.luceneug.graph.PairScorer;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * One worker's share of {@link NearLinks}: it chooses a node's edges, and adds those back to it.
 */
final class Linker {
  /** A node that brings this many edges from a merge's input needs only half the search. */
  private static final int ENOUGH_GUIDES = 4;

  /** A list that grows beyond this is pruned again. More would cost bytes, and fewer time. */
  private static final int CROWDED = 44;

  /** A node gets spare edges up to this many in all. They cost no distances, and help a walk. */
  private static final int SPARE_UP_TO = 18;

  private final OnHeapGraph graph;
  private final int beamWidth;
  private final PairScorer scorer;
  private final Neighbors neighbors;
  private final Pruner pruner;
  private final IntArrayList nodes = new IntArrayList();
  private final LongArrayList candidates = new LongArrayList();
  private float[] scores = FloatArrays.EMPTY_ARRAY;

  Linker(OnHeapGraph graph, int beamWidth, PairScorer scorer, Neighbors neighbors) {
    this.graph = graph;
    this.beamWidth = beamWidth;
    this.scorer = scorer;
    this.neighbors = neighbors;
    pruner = new Pruner(graph, Witness.forWindowsOf(graph), scorer);
  }

  /** Gives a node its own edges. Any that it has already are from a former graph. */
  void link(int node) throws IOException {
    int[] former = graph.edges(node);
    nodes.clear();
    neighbors.find(node, former.length < ENOUGH_GUIDES ? beamWidth : beamWidth / 2, nodes);
    nodes.rem(node);
    for (int edge : former) {
      if (!nodes.contains(Edge.target(edge))) {
        nodes.add(Edge.target(edge));
      }
    }
    prune(node, beamWidth);
  }

  /** Gives a node more edges, some of which it may have. */
  void add(int node, int[] more) throws IOException {
    int[] own = graph.edges(node);
    int[] all = Arrays.copyOf(own, own.length + more.length);
    int size = own.length;
    for (int edge : more) {
      int place = 0;
      while (place < own.length && Edge.target(own[place]) != Edge.target(edge)) {
        place++;
      }
      all[place < own.length ? place : size++] |= edge;
    }
    boolean crowded = size > own.length && size > CROWDED;
    if (!crowded && size <= graph.maxDegree()) {
      graph.setEdges(node, Arrays.copyOf(all, size));
    } else if (more.length > 0) {
      nodes.clear();
      for (int i = 0; i < size; i++) {
        nodes.add(Edge.target(all[i]));
      }
      prune(node, Math.max(beamWidth, CROWDED));
    }
  }

  /** Chooses a node's edges among the nearest few of those gathered. */
  private void prune(int node, int nearest) throws IOException {
    scores = ArrayUtil.grow(scores, nodes.size());
    scorer.score(node, nodes.elements(), scores, nodes.size());
    candidates.clear();
    for (int i = 0; i < nodes.size(); i++) {
      candidates.add(Hit.of(nodes.getInt(i), scores[i]));
    }
    Hit.sort(candidates.elements(), candidates.size());
    candidates.size(Math.min(nearest, candidates.size()));
    graph.setEdges(node, withSpares(node, pruner.prune(node, candidates, Pruner.Repairs.NONE)));
  }

  /** Adds edges to the nearest candidates that witnesses have pruned, but a scan might miss. */
  private int[] withSpares(int node, int[] needed) {
    int[] edges =
        Arrays.copyOf(needed, Math.max(needed.length, Math.min(SPARE_UP_TO, graph.maxDegree())));
    int size = needed.length;
    for (int i = 0, kept = 0; i < candidates.size() && size < edges.length; i++) {
      int candidate = Hit.id(candidates.getLong(i));
      if (kept < needed.length && Edge.target(needed[kept]) == candidate) {
        kept++;
      } else if (!neighbors.areTogether(node, candidate)) {
        edges[size++] = Edge.of(candidate, Edge.BOTH);
      }
    }
    return size == edges.length ? edges : Arrays.copyOf(edges, size);
  }
}
