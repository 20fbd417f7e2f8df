package io.luceneug.revision;

import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a segment's {@link RevisedNodes} for the readers that share them. Deletes do not change
 * them.
 */
public final class RevisionCache {
  /** Searches go on in an old reader while its successors are opened and warmed. */
  private static final int GENERATIONS = 3;

  private record Entry(long generation, Scale scale, RevisedNodes nodes) {}

  /** The newest first. */
  private final Map<String, List<Entry>> fields = new ConcurrentHashMap<>();

  public RevisedNodes get(LeafReader reader, String field, Scale scale, SearchableGraph graph)
      throws IOException {
    FieldInfos infos = reader.getFieldInfos();
    if (!IntervalSource.anyOverrideIn(infos, field)) {
      return RevisedNodes.NONE;
    }
    FieldInfo revisions = IntervalSource.REVISION.in(infos, field);
    long generation = revisions == null ? Long.MIN_VALUE : revisions.getDocValuesGen();
    RevisedNodes known = find(field, generation, scale);
    if (known != null) {
      return known;
    }
    // All searches of a new reader arrive at once, and one listing serves them.
    synchronized (this) {
      RevisedNodes nodes = find(field, generation, scale);
      if (nodes == null) {
        nodes =
            RevisedNodes.list(
                StoredIntervals.overrides(
                    infos, field, scale, info -> DocValues.getBinary(reader, info.name)),
                scale,
                graph);
        fields.put(
            field,
            Stream.concat(Stream.of(new Entry(generation, scale, nodes)), entries(field).stream())
                .limit(GENERATIONS)
                .toList());
      }
      return nodes;
    }
  }

  private @Nullable RevisedNodes find(String field, long generation, Scale scale) {
    for (Entry entry : entries(field)) {
      if (entry.generation == generation && entry.scale.equals(scale)) {
        return entry.nodes;
      }
    }
    return null;
  }

  private List<Entry> entries(String field) {
    return fields.getOrDefault(field, List.of());
  }
}
