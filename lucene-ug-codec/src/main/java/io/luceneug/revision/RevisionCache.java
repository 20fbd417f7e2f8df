package io.luceneug.revision;

import io.luceneug.match.SearchableGraph;
import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;

/** Keeps the {@link RevisedNodes} of each reader of a segment. */
final class RevisionCache {
  /**
   * Each reader of a segment with updates has its own {@code FieldInfo}s, which its wrappers pass
   * on even if they have no cache key. A generation would not do, as a rollback gives it out again.
   */
  private final Memo<FieldInfo, RevisedNodes> byReader = new Memo<>();

  /** By field. The next reader is likely to differ little from the last. */
  private final Map<String, RevisedNodes> latest = new ConcurrentHashMap<>();

  RevisedNodes get(LeafReader reader, Scale scale, SearchableGraph graph) throws IOException {
    String field = graph.scorers().field().name;
    FieldInfos infos = reader.getFieldInfos();
    FieldInfo revisions = IntervalSource.REVISION.in(infos, field);
    FieldInfo key = revisions != null ? revisions : IntervalSource.VECTORLESS.in(infos, field);
    if (key == null) {
      return RevisedNodes.NONE;
    }
    return byReader.get(
        key,
        () -> {
          StoredIntervals overrides =
              StoredIntervals.overrides(
                  infos, field, scale, info -> DocValues.getBinary(reader, info.name));
          RevisedNodes nodes =
              new RevisionDiff(latest.getOrDefault(field, RevisedNodes.NONE), scale, graph)
                  .apply(overrides, reader.maxDoc());
          latest.put(field, nodes);
          return nodes;
        });
  }
}
