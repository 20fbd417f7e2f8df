package io.luceneug.opensearch.standin;

import java.io.IOException;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Like the k-NN plugin's codec, it has a name of its own and takes longer vectors than any other
 * here. So a vector of 5,000 dimensions can only have been written by it.
 */
public final class StandInCodec extends FilterCodec {
  private static final KnnVectorsFormat HNSW = new Lucene99HnswVectorsFormat();
  private static final KnnVectorsFormat WIDE_HNSW =
      new KnnVectorsFormat(HNSW.getName()) {
        @Override
        public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
          return HNSW.fieldsWriter(state);
        }

        @Override
        public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
          return HNSW.fieldsReader(state);
        }

        @Override
        public int getMaxDimensions(String field) {
          return 16_000;
        }
      };

  public StandInCodec() {
    super("StandIn", new Lucene104Codec());
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return new PerFieldKnnVectorsFormat() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return WIDE_HNSW;
      }
    };
  }
}
