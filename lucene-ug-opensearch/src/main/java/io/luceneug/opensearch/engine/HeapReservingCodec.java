package io.luceneug.opensearch.engine;

import io.luceneug.codec.UnifiedGraphCodec;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnFieldVectorsWriter;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergePolicy.OneMergeProgress;
import org.apache.lucene.index.MergePolicy.OneMergeProgress.PauseReason;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.ThreadInterruptedException;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MapperService;

/**
 * Makes a merge hold its share of the {@link MergeHeap} while it builds graphs.
 *
 * <p>Lucene's scheduler pauses a large merge until smaller ones end, and those may be waiting for
 * its share. So a merge cannot be paused while it holds one, and every wait is for a running merge.
 */
final class HeapReservingCodec extends FilterCodec {
  /** Freed heap lies idle for at most this long, which is little beside a build. */
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final MapperService mappings;
  private final MergeHeap heap;
  private final KnnVectorsFormat vectorsFormat;

  HeapReservingCodec(UnifiedGraphCodec codec, MapperService mappings, MergeHeap heap) {
    super(codec.getName(), codec);
    this.mappings = mappings;
    this.heap = heap;
    var formats = (PerFieldKnnVectorsFormat) codec.knnVectorsFormat();
    vectorsFormat =
        new PerFieldKnnVectorsFormat() {
          @Override
          public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
            return formats.getKnnVectorsFormatForField(field);
          }

          @Override
          public int getMaxDimensions(String field) {
            return formats.getMaxDimensions(field);
          }

          @Override
          public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
            // A flush needs no share, as the indexing buffer was charged.
            if (state.context.context() != IOContext.Context.MERGE) {
              return formats.fieldsWriter(state);
            }
            var directory = new UnpausableDirectory(state.directory);
            var redirected =
                new SegmentWriteState(
                    state.infoStream,
                    directory,
                    state.segmentInfo,
                    state.fieldInfos,
                    state.segUpdates,
                    state.context,
                    state.segmentSuffix);
            return new Writer(formats.fieldsWriter(redirected), directory);
          }
        };
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return vectorsFormat;
  }

  /** Pauses as the scheduler does, so that Lucene counts the time and an abort ends it at once. */
  private static void pause(MergeState state) throws IOException {
    OneMergeProgress progress =
        state.oneMerge == null ? new OneMergeProgress() : state.oneMerge.getMergeProgress();
    try {
      progress.pauseNanos(RETRY_NANOS, PauseReason.OTHER, () -> true);
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
    state.checkAborted();
  }

  private final class Writer extends KnnVectorsWriter {
    private final KnnVectorsWriter writer;
    private final UnpausableDirectory directory;
    private @Nullable MergeState merge;

    Writer(KnnVectorsWriter writer, UnpausableDirectory directory) {
      this.writer = writer;
      this.directory = directory;
    }

    @Override
    public @Nullable IORunnable mergeOneField(FieldInfo field, MergeState state)
        throws IOException {
      merge = state;
      return writer.mergeOneField(field, state);
    }

    /** The library builds here, once the full vectors have been copied. */
    @Override
    public void finish() throws IOException {
      MergeState state = merge;
      if (state == null) {
        writer.finish();
        return;
      }
      long forSets =
          state.oneMerge == null
              ? 0
              : state.oneMerge.segments.stream().mapToLong(MergeHeap::documentsForSets).sum();
      long bytes = (state.segmentInfo.maxDoc() + forSets) * MergeHeap.bytesPerDocument(mappings);
      heap.reserve(bytes, () -> pause(state));
      try {
        directory.withoutPauses(writer::finish);
      } finally {
        heap.release(bytes);
      }
    }

    @Override
    public KnnFieldVectorsWriter<?> addField(FieldInfo field) throws IOException {
      return writer.addField(field);
    }

    @Override
    public void flush(int maxDoc, Sorter.@Nullable DocMap sortMap) throws IOException {
      writer.flush(maxDoc, sortMap);
    }

    @Override
    public long ramBytesUsed() {
      return writer.ramBytesUsed();
    }

    @Override
    public void close() throws IOException {
      writer.close();
    }
  }
}
