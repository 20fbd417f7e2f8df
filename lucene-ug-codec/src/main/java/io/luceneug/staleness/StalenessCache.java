package io.luceneug.staleness;

import io.luceneug.store.backward.Version2;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.WeakHashMap;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;

/** Judges segments by their files, and remembers what it has read for as long as they exist. */
public final class StalenessCache {
  /** One in this many. Fewer would rewrite more often, and more would leave searches slower. */
  private static final int DOCUMENTS_PER_REVISION = 5;

  private record Known(
      OptionalInt version, LaterRevisions revisions, SegmentPartitions partitions) {}

  /** A writer has one key for each segment, and asks about it only under its own lock. */
  private final Map<SegmentCommitInfo, Known> segments =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Takes the partitions that are {@link SegmentPartitions#wantedIn} the index. */
  public Staleness of(SegmentCommitInfo segment, Map<String, String> partitions)
      throws IOException {
    Known known = segments.get(segment);
    if (known == null) {
      SegmentInfo info = segment.info;
      int much = Math.ceilDiv(info.maxDoc(), DOCUMENTS_PER_REVISION);
      known =
          new Known(
              SegmentVersion.of(info), new LaterRevisions(info, much), new SegmentPartitions(info));
      segments.put(segment, known);
    }
    if (known.version.isEmpty()) {
      return Staleness.FRESH;
    }
    if (known.revisions.reachLimit(segment)) {
      return Staleness.MUCH_REVISED;
    }
    // Later versions add only partitions, so without those version 2 is searched as fast.
    if (known.version.getAsInt() < Version2.VERSION) {
      return Staleness.OLD_FORMAT;
    }
    return known.partitions.lacks(partitions) ? Staleness.NOT_PARTITIONED : Staleness.FRESH;
  }
}
