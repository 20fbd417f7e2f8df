package io.luceneug.opensearch.standin;

import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;

/**
 * Like the k-NN plugin's codec, it has a name of its own and takes longer vectors than any other
 * here. So a vector of 5,000 dimensions can only have been written by it.
 */
public final class StandInCodec extends FilterCodec {
  private static final KnnVectorsFormat HNSW = new Lucene99HnswVectorsFormat();

  public StandInCodec() {
    super("StandIn", new Lucene104Codec());
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return new PerFieldKnnVectorsFormat() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return HNSW;
      }

      @Override
      public int getMaxDimensions(String field) {
        return 16_000;
      }
    };
  }
}
