package io.luceneug.revision;

import io.luceneug.keys.Key;
import io.luceneug.keys.NodeIntervals;
import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a graph whose keys no longer stand for their documents' intervals. Threads may share
 * it.
 */
public final class RevisedNodes {
  static final RevisedNodes NONE = new RevisedNodes(null, List.of());

  private final @Nullable Bits outdated;
  private final List<Overlay> overlays;

  private RevisedNodes(@Nullable Bits outdated, List<Overlay> overlays) {
    this.outdated = outdated;
    this.overlays = overlays;
  }

  /**
   * Compares the graph with the intervals that override it, some of which a merge may have taken
   * in.
   */
  static RevisedNodes list(StoredIntervals overrides, Scale scale, SearchableGraph graph)
      throws IOException {
    GraphPart stored = stored(graph, scale, null);
    FixedBitSet outdated = new FixedBitSet(stored.layer().size());
    Map<Scale, NodeIntervals> byScale = new LinkedHashMap<>();
    graph.forEachNodeOf(
        overrides,
        node -> {
          StoredInterval interval = overrides.interval();
          long key = stored.layer().key(node);
          if (key == Key.NONE
              || !interval.equals(new StoredInterval(scale, stored.start(key), stored.end(key)))) {
            outdated.set(node);
            byScale
                .computeIfAbsent(interval.scale(), unused -> new NodeIntervals())
                .add(node, interval.start(), interval.end());
          }
          return true;
        });
    List<Overlay> overlays = new ArrayList<>();
    for (Map.Entry<Scale, NodeIntervals> group : byScale.entrySet()) {
      overlays.add(new Overlay(group.getKey(), group.getValue()));
    }
    return overlays.isEmpty() ? NONE : new RevisedNodes(outdated, overlays);
  }

  /** Returns the stored graph, and then the revised nodes of each scale. */
  public List<GraphPart> parts(SearchableGraph graph, Scale scale) {
    List<GraphPart> parts = new ArrayList<>(1 + overlays.size());
    parts.add(stored(graph, scale, outdated));
    for (Overlay overlay : overlays) {
      parts.add(overlay.beside(graph));
    }
    return parts;
  }

  private static GraphPart stored(SearchableGraph graph, Scale scale, @Nullable Bits outdated) {
    return new GraphPart(
        scale, graph.layer(), graph.starts(), graph.ends(), graph.scorers(), outdated);
  }
}
