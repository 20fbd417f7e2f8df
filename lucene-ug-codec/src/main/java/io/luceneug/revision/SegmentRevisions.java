package io.luceneug.revision;

import io.luceneug.match.GraphPart;
import io.luceneug.match.SearchableGraph;
import io.luceneug.scale.Scale;
import io.luceneug.sets.KeySets;
import io.luceneug.sets.OnHeapKeySets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSet;

/** Gives the searches of one segment what its readers see as revised. Threads share it. */
public final class SegmentRevisions implements SearchableGraph.Revisions {
  private final RevisionCache cache = new RevisionCache();
  private final Memo<Batch, Overlay> overlays = new Memo<>();
  private final Memo<Batch, KeySets> sets = new Memo<>();

  @Override
  public List<GraphPart> parts(SearchableGraph graph, LeafReader reader, Scale scale)
      throws IOException {
    RevisedNodes revised = cache.get(reader, scale, graph);
    List<GraphPart> parts = new ArrayList<>(graph.storedParts(scale, revised.outdated()));
    for (BatchView view : revised.batches()) {
      Batch batch = view.batch();
      if (batch.type().ofSets()) {
        KeySets keys = sets.get(batch, () -> new OnHeapKeySets(batch.intervals()));
        parts.add(
            GraphPart.ofSets(
                batch.type().scale(), parts.getFirst().layout(), keys, view.replaced()));
      } else {
        parts.add(overlays.get(batch, () -> new Overlay(batch)).beside(graph, view.replaced()));
      }
    }
    return parts;
  }

  @Override
  public DocIdSet docs(SearchableGraph graph, LeafReader reader, Scale scale) throws IOException {
    return cache.get(reader, scale, graph).docs();
  }
}
