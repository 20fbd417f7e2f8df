package io.luceneug.staleness;

import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.packed.PackedInts;
import org.apache.lucene.util.packed.PackedLongValues;
import org.jspecify.annotations.Nullable;

/**
 * Follows how many documents of a segment have revisions that differ from those it was written
 * with. A merge therefore resets the count, even if it cannot build every revision in. Intervals
 * without vectors do not count, since a merge does nothing for them.
 *
 * <p>It is asked under the writer's lock, so it reads no revisions unless they have changed and are
 * many, and reads the segment's own files at most once.
 */
final class LaterRevisions {
  private static final PackedLongValues NONE =
      PackedLongValues.packedBuilder(PackedInts.COMPACT).build();

  private final SegmentInfo info;
  private final int limit;

  /** The generation of the field infos that {@link #reached} holds for. */
  private long generation = -1;

  /** The generation of each field of revisions at that time. */
  private Map<String, Long> fieldGenerations = Map.of();

  private boolean reached;

  /** The {@link #fingerprint}s of each field's revisions as the segment was written, in order. */
  private @Nullable Map<String, PackedLongValues> written;

  LaterRevisions(SegmentInfo info, int limit) {
    this.info = info;
    this.limit = limit;
  }

  /** Returns whether the count has reached the limit, in the segment's present state. */
  boolean reachLimit(SegmentCommitInfo segment) throws IOException {
    if (segment.getFieldInfosGen() != generation) {
      List<FieldInfo> updated =
          revisionFields(readFields(info.dir, suffix(segment.getFieldInfosGen())));
      updated.removeIf(field -> field.getDocValuesGen() == -1);
      Map<String, Long> generations = new HashMap<>();
      updated.forEach(field -> generations.put(field.name, field.getDocValuesGen()));
      if (!generations.equals(fieldGenerations)) {
        reached = upperBound(updated) >= limit && count(updated) >= limit;
        fieldGenerations = generations;
      }
      generation = segment.getFieldInfosGen();
    }
    return reached;
  }

  private long upperBound(List<FieldInfo> updated) throws IOException {
    long revisions = 0;
    for (FieldInfo field : updated) {
      try (DocValuesProducer update = openUpdate(field)) {
        revisions += update.getBinary(field).cost();
      }
    }
    return revisions;
  }

  private int count(List<FieldInfo> updated) throws IOException {
    if (written == null) {
      written = readWritten();
    }
    FixedBitSet revised = new FixedBitSet(info.maxDoc());
    for (FieldInfo field : updated) {
      try (DocValuesProducer update = openUpdate(field)) {
        markChanges(update.getBinary(field), written.getOrDefault(field.name, NONE), revised);
      }
    }
    return revised.cardinality();
  }

  private static void markChanges(BinaryDocValues now, PackedLongValues then, FixedBitSet changed)
      throws IOException {
    PackedLongValues.Iterator earlier = then.iterator();
    long old = -1;
    while (now.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      long present = fingerprint(now);
      while (old < present && earlier.hasNext()) {
        old = earlier.next();
      }
      if (old != present) {
        changed.set(now.docID());
      }
    }
  }

  private Map<String, PackedLongValues> readWritten() throws IOException {
    Map<String, PackedLongValues> byField = new HashMap<>();
    try (Directory core = ReadOnceDirectory.openCore(info)) {
      FieldInfos infos = readFields(core, "");
      try (DocValuesProducer docValues = open(core, infos, "")) {
        for (FieldInfo field : revisionFields(infos)) {
          var fingerprints = PackedLongValues.monotonicBuilder(PackedInts.COMPACT);
          BinaryDocValues revisions = docValues.getBinary(field);
          while (revisions.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            fingerprints.add(fingerprint(revisions));
          }
          byField.put(field.name, fingerprints.build());
        }
      }
    }
    return byField;
  }

  /** Returns the current document in the upper half, and a hash of its revision in the lower. */
  private static long fingerprint(BinaryDocValues revisions) throws IOException {
    int hash = StringHelper.murmurhash3_x86_32(revisions.binaryValue(), 0);
    return (long) revisions.docID() << Integer.SIZE | Integer.toUnsignedLong(hash);
  }

  /** Returns the fields that revise the intervals of vectors. */
  private static List<FieldInfo> revisionFields(FieldInfos infos) {
    List<FieldInfo> fields = new ArrayList<>();
    for (FieldInfo field : infos) {
      FieldInfo revisions = IntervalSource.REVISION.in(infos, field.name);
      if (revisions != null && IntervalSchema.hasIntervals(infos, field.name)) {
        fields.add(revisions);
      }
    }
    return fields;
  }

  private FieldInfos readFields(Directory directory, String suffix) throws IOException {
    return info.getCodec().fieldInfosFormat().read(directory, info, suffix, IOContext.READONCE);
  }

  private DocValuesProducer openUpdate(FieldInfo field) throws IOException {
    return open(
        new ReadOnceDirectory(info),
        new FieldInfos(new FieldInfo[] {field}),
        suffix(field.getDocValuesGen()));
  }

  private DocValuesProducer open(Directory directory, FieldInfos infos, String suffix)
      throws IOException {
    return info.getCodec()
        .docValuesFormat()
        .fieldsProducer(new SegmentReadState(directory, info, infos, IOContext.DEFAULT, suffix));
  }

  /** Returns what Lucene adds to the names of a generation's files. */
  private static String suffix(long generation) {
    return Long.toString(generation, Character.MAX_RADIX);
  }
}
