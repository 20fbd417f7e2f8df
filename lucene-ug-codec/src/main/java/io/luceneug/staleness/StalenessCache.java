package io.luceneug.staleness;

import io.luceneug.store.FieldFormat;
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

  private record Known(OptionalInt version, LaterRevisions revisions) {}

  /** A writer has one key for each segment, and asks about it only under its own lock. */
  private final Map<SegmentCommitInfo, Known> segments =
      Collections.synchronizedMap(new WeakHashMap<>());

  public Staleness of(SegmentCommitInfo segment) throws IOException {
    Known known = segments.get(segment);
    if (known == null) {
      SegmentInfo info = segment.info;
      int much = Math.ceilDiv(info.maxDoc(), DOCUMENTS_PER_REVISION);
      known = new Known(SegmentVersion.of(info), new LaterRevisions(info, much));
      segments.put(segment, known);
    }
    if (known.version.isEmpty()) {
      return Staleness.FRESH;
    }
    if (known.revisions.reachLimit(segment)) {
      return Staleness.MUCH_REVISED;
    }
    return known.version.getAsInt() < FieldFormat.VERSION ? Staleness.OLD_FORMAT : Staleness.FRESH;
  }
}
