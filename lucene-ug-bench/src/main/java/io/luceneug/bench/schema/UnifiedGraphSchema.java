package io.luceneug.bench.schema;

import io.luceneug.bench.data.Corpus;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;

/**
 * Our codec.
 *
 * @param name must differ for formats whose options differ, since it is the cache key
 * @param hasIntervals false for a plain vector field
 */
public record UnifiedGraphSchema(
    String name, UnifiedGraphVectorsFormat format, boolean isQuantized, boolean hasIntervals)
    implements Schema {

  public static UnifiedGraphSchema defaults() {
    return new UnifiedGraphSchema("UG", new UnifiedGraphVectorsFormat(), false, true);
  }

  public static UnifiedGraphSchema quantized(int bits) {
    var format = UnifiedGraphVectorsFormat.builder().quantizationBits(bits).build();
    return new UnifiedGraphSchema("UG " + bits + "-bit", format, true, true);
  }

  public static UnifiedGraphSchema withoutIntervals() {
    return new UnifiedGraphSchema(
        "UG without intervals", new UnifiedGraphVectorsFormat(), false, false);
  }

  @Override
  public String codeVersion() throws IOException {
    return CodeVersion.of(UnifiedGraphCodec.class);
  }

  @Override
  public Codec codec() {
    return new UnifiedGraphCodec(format);
  }

  @Override
  public List<Field> fields(Corpus corpus, int row) {
    float[] vector = corpus.vectors().get(row);
    return hasIntervals
        ? IntervalVectorFields.of(VECTOR, vector, corpus.similarity(), corpus.intervals().get(row))
        : List.of(new KnnFloatVectorField(VECTOR, vector, corpus.similarity()));
  }
}
