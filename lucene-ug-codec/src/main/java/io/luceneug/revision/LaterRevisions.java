package io.luceneug.revision;

import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Counts the documents of a segment whose revisions differ from those that it was written with. A
 * merge therefore resets the count, even if it cannot build every revision in.
 */
public final class LaterRevisions {
  private final SegmentInfo info;
  private final Directory core;
  private final FieldInfos original;
  private final FixedBitSet revised;

  private LaterRevisions(SegmentInfo info, Directory core) throws IOException {
    this.info = info;
    this.core = core;
    original = info.getCodec().fieldInfosFormat().read(core, info, "", IOContext.READONCE);
    revised = new FixedBitSet(info.maxDoc());
  }

  /**
   * Returns whether there are so many. Intervals without vectors do not count, since a merge does
   * nothing for them.
   *
   * @param core holds the files that the segment was written with
   */
  public static boolean reach(int count, SegmentCommitInfo segment, Directory core)
      throws IOException {
    if (!segment.hasFieldUpdates()) {
      return false;
    }
    SegmentInfo info = segment.info;
    FieldInfos infos =
        info.getCodec()
            .fieldInfosFormat()
            .read(info.dir, info, suffix(segment.getFieldInfosGen()), IOContext.READONCE);
    LaterRevisions later = new LaterRevisions(info, core);
    for (FieldInfo field : infos) {
      FieldInfo revisions = IntervalSource.REVISION.in(infos, field.name);
      if (revisions != null
          && revisions.getDocValuesGen() != -1
          && IntervalSchema.hasIntervals(infos, field.name)) {
        later.add(revisions, IntervalSource.REVISION.in(later.original, field.name));
      }
    }
    return later.revised.cardinality() >= count;
  }

  private void add(FieldInfo revisions, @Nullable FieldInfo first) throws IOException {
    FieldInfos alone = new FieldInfos(new FieldInfo[] {revisions});
    try (DocValuesProducer present = open(info.dir, alone, suffix(revisions.getDocValuesGen()));
        DocValuesProducer written = first == null ? null : open(core, original, "")) {
      BinaryDocValues now = present.getBinary(revisions);
      BinaryDocValues then = written == null ? DocValues.emptyBinary() : written.getBinary(first);
      for (int doc = now.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = now.nextDoc()) {
        if (!then.advanceExact(doc) || !then.binaryValue().bytesEquals(now.binaryValue())) {
          revised.set(doc);
        }
      }
    }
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
