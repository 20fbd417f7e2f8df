package io.luceneug.revision;

import io.luceneug.scale.Scale;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.sets.KeySets;
import io.luceneug.sets.OnHeapKeySets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSet;

/** Gives the searches of one segment what its readers see as revised. Threads share it. */
public final class SegmentRevisions {
  private final RevisionCache cache = new RevisionCache();
  private final Memo<Batch, Overlay> overlays = new Memo<>();
  private final Memo<Batch, KeySets> sets = new Memo<>();

  /** Returns the stored parts, and then one for each batch of revised nodes. */
  public List<GraphPart> parts(LeafReader reader, String field, Scale scale, SearchableGraph graph)
      throws IOException {
    RevisedNodes revised = cache.get(reader, field, scale, graph);
    List<GraphPart> parts = new ArrayList<>(graph.storedParts(scale, revised.outdated()));
    for (BatchView view : revised.batches()) {
      Batch batch = view.batch();
      if (batch.type().ofSets()) {
        KeySets keys = sets.get(batch, () -> new OnHeapKeySets(batch.intervals()));
        parts.add(GraphPart.ofSets(batch.type().scale(), graph.layout(), keys, view.replaced()));
      } else {
        parts.add(overlays.get(batch, () -> new Overlay(batch)).beside(graph, view.replaced()));
      }
    }
    return parts;
  }

  /** Returns the documents whose revisions the graph's keys do not hold. */
  public DocIdSet docs(LeafReader reader, String field, Scale scale, SearchableGraph graph)
      throws IOException {
    return cache.get(reader, field, scale, graph).docs();
  }
}
