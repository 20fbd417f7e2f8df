package io.luceneug.codec;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.Test;

public class UnifiedGraphCodecTest {
  @Test
  public void aFieldLeftToTheDelegateHasItsLimitOnDimensions() throws IOException {
    for (int limit : new int[] {8, 1536, 16_000}) {
      assertLimit(limit, aroundCodecWithLimit(limit), "plain");
    }
  }

  @Test
  public void aFieldOfThisFormatHasThisFormatsLimitWhateverTheDelegates() throws IOException {
    assertLimit(4096, aroundCodecWithLimit(8), "ours");
    assertLimit(4096, aroundCodecWithLimit(16_000), "ours");
  }

  private static void assertLimit(int limit, Codec codec, String field) throws IOException {
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      var tooLong = List.of(new KnnFloatVectorField(field, new float[limit + 1]));
      String refusal =
          assertThrows(IllegalArgumentException.class, () -> writer.addDocument(tooLong))
              .getMessage();
      assertTrue(refusal, refusal.contains("[" + limit + "]"));

      writer.deleteAll();
      writer.addDocument(List.of(new KnnFloatVectorField(field, new float[limit])));
      writer.commit();
      try (var reader = DirectoryReader.open(directory)) {
        var vectors = reader.leaves().getFirst().reader().getFloatVectorValues(field);
        assertEquals(limit, vectors.vectorValue(0).length);
      }
    }
  }

  /** The limit is the per-field format's own, as in OpenSearch's k-NN plugin. */
  private static Codec aroundCodecWithLimit(int limit) {
    var formats =
        new PerFieldKnnVectorsFormat() {
          @Override
          public int getMaxDimensions(String field) {
            return limit;
          }

          @Override
          public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
            return new Lucene99HnswVectorsFormat();
          }
        };
    var delegate =
        new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
          @Override
          public KnnVectorsFormat knnVectorsFormat() {
            return formats;
          }
        };
    var ours = new UnifiedGraphVectorsFormat();
    return new UnifiedGraphCodec(delegate, field -> field.equals("ours") ? ours : null);
  }
}
