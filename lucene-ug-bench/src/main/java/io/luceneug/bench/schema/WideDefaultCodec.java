package io.luceneug.bench.schema;

import io.luceneug.bench.data.Vectors;
import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/** The default codec, writing the same files, with its limit of 1,024 dimensions raised to ours. */
final class WideDefaultCodec extends FilterCodec {
  private final KnnVectorsFormat stock;

  /** Takes a per-field format, since that is what the default codec reads with. */
  WideDefaultCodec(KnnVectorsFormat stock) {
    super(Codec.getDefault().getName(), Codec.getDefault());
    this.stock = stock;
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {

    return new KnnVectorsFormat(stock.getName()) {
      @Override
      public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
        return stock.fieldsWriter(state);
      }

      @Override
      public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
        return stock.fieldsReader(state);
      }

      @Override
      public int getMaxDimensions(String field) {
        return Vectors.MAX_DIMENSION;
      }
    };
  }
}
