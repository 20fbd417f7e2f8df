package io.luceneug.match;

import io.luceneug.codes.Rotation;
import io.luceneug.graph.Budget;
import io.luceneug.graph.NodeFilter;
import io.luceneug.graph.Subgraph;
import io.luceneug.keys.KeyBox;
import io.luceneug.plan.SourceStats;
import org.apache.lucene.index.FieldInfo;

/** Some candidates of one segment, as a search takes them. No two sources share a node. */
public record Source(
    Candidates candidates, Scorers scorers, Ranking ranking, Budget budget, Work work) {
  /** Returns what the planner needs to know. */
  public SourceStats stats() {
    Layout layout = candidates.layout();
    FieldInfo field = scorers.field();

    NodeFilter filter = candidates.filter();
    return new SourceStats(
        layout.keys().size(),
        candidates.matches().guess(),
        candidates.count(),
        candidates.listed(),
        filter == null ? 0 : filter.cost(),
        Rotation.padded(field.getVectorDimension()),
        field.getVectorDimension() * field.getVectorEncoding().byteSize,
        scorers.fineCodeBytes(),
        layout.slicedCodes() == null ? 0 : layout.slicedCodes().runs().count(),
        layout.clusters() == null ? 0 : layout.clusters().clusters().count(),
        layout.graph() == null ? SourceStats.NO_GRAPH : layout.graph().leastWindow(),
        layout.graph() == null ? 0 : Subgraph.joined(layout.graph().pieces()),
        candidates.region() instanceof KeyBox,
        ranking.maxLogWeight() == Double.NEGATIVE_INFINITY);
  }
}
