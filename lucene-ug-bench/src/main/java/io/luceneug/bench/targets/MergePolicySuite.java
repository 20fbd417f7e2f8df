package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;
import static io.luceneug.bench.targets.Target.atMost;

import io.luceneug.bench.comparison.GeometricMean;
import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.history.WriteHistory;
import io.luceneug.bench.history.WriteHistory.Outcome;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.codec.UnifiedGraphMergePolicy;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.TieredMergePolicy;

/** Segments against writing, for our merge policy and other settings, over simulated histories. */
final class MergePolicySuite {
  private static final String DATA = "simulated histories";

  private final List<WriteHistory> histories;
  private final Table table =
      Table.of("policies", text("Policy"), number("Mean segments", 2), number("Times written", 2));

  MergePolicySuite(int mostDocuments) {
    histories = WriteHistory.assorted(mostDocuments);
  }

  List<Target> run(Lab lab) throws IOException {
    Outcome ours = play("UnifiedGraphMergePolicy", new UnifiedGraphMergePolicy());
    Outcome lucenes = play("Lucene's default", new TieredMergePolicy());
    for (int perTier : new int[] {2, 3, 4, 6, 8}) {
      for (int floorMb : new int[] {64, 256, 1024, 4096}) {
        play(
            perTier + " a tier, floor " + floorMb + " MB",
            new TieredMergePolicy().setSegmentsPerTier(perTier).setFloorSegmentMB(floorMb));
      }
    }
    lab.report().add(Section.of("Merge policies, over " + histories.size() + " histories", table));
    double segments = ours.meanSegments() / lucenes.meanSegments();
    double writing = ours.timesWritten() / lucenes.timesWritten();
    return List.of(
        atMost(0.5, "Segments, times those of Lucene's policy", DATA, segments),
        atMost(1.8, "Writing, times that of Lucene's policy", DATA, writing));
  }

  private Outcome play(String name, MergePolicy policy) {
    List<Outcome> each = histories.stream().map(history -> history.playTo(policy)).toList();
    var mean =
        new Outcome(
            GeometricMean.of(each, Outcome::meanSegments),
            GeometricMean.of(each, Outcome::timesWritten));
    table.add(name, mean.meanSegments(), mean.timesWritten());
    return mean;
  }
}
