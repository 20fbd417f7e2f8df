package io.luceneug.opensearch.engine;

import io.luceneug.codec.UnifiedGraphCodec;
import java.io.IOException;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnFieldVectorsWriter;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MapperService;

/** Makes a merge hold its share of the {@link MergeHeap} while it builds graphs. */
final class HeapReservingCodec extends FilterCodec {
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
            return new Writer(super.fieldsWriter(state));
          }
        };
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return vectorsFormat;
  }

  private final class Writer extends KnnVectorsWriter {
    private final KnnVectorsWriter writer;
    private @Nullable MergeState merge;

    Writer(KnnVectorsWriter writer) {
      this.writer = writer;
    }

    @Override
    public @Nullable IORunnable mergeOneField(FieldInfo field, MergeState state)
        throws IOException {
      merge = state;
      return writer.mergeOneField(field, state);
    }

    /** The library builds here. A flush needs no share, as the indexing buffer was charged. */
    @Override
    public void finish() throws IOException {
      if (merge == null) {
        writer.finish();
        return;
      }
      long bytes = (long) merge.segmentInfo.maxDoc() * MergeHeap.bytesPerDocument(mappings);
      heap.reserve(bytes, merge::checkAborted);
      try {
        writer.finish();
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
