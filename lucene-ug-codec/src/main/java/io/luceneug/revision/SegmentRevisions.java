package io.luceneug.revision;

import io.luceneug.scale.Scale;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSet;

/** Gives the searches of one segment what its readers see as revised. Threads share it. */
public final class SegmentRevisions {
  private final RevisionCache cache = new RevisionCache();
  private final Memo<Batch, Overlay> overlays = new Memo<>();

  /** Returns the stored graph, and then an overlay for each batch of revised nodes. */
  public List<GraphPart> parts(LeafReader reader, String field, Scale scale, SearchableGraph graph)
      throws IOException {
    RevisedNodes revised = cache.get(reader, field, scale, graph);
    List<GraphPart> parts = new ArrayList<>(1 + revised.batches().size());
    parts.add(
        new GraphPart(scale, graph.layout(), graph.starts(), graph.ends(), revised.outdated()));
    for (BatchView view : revised.batches()) {
      Overlay overlay = overlays.get(view.batch(), () -> new Overlay(view.batch()));
      parts.add(overlay.beside(graph, view.replaced()));
    }
    return parts;
  }

  /** Returns the documents whose revisions the graph's keys do not hold. */
  public DocIdSet docs(LeafReader reader, String field, Scale scale, SearchableGraph graph)
      throws IOException {
    return cache.get(reader, field, scale, graph).docs();
  }
}
