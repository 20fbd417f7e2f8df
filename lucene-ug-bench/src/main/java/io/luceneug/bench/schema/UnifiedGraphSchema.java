package io.luceneug.bench.schema;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Tenants;
import io.luceneug.codec.PaperConstruction;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.jspecify.annotations.Nullable;

/**
 * Our codec.
 *
 * @param name must differ for formats whose options differ, since it is the cache key
 * @param hasIntervals false for a plain vector field
 */
public record UnifiedGraphSchema(
    String name, UnifiedGraphVectorsFormat format, boolean hasIntervals) implements Schema {
  /** As a width of code: none, so that searches read the floats. */
  public static final int NO_CODES = 0;

  /** Segments of this many vectors get a graph, where the graph is what is measured. */
  private static final int LEAST_GRAPH = 400;

  public static UnifiedGraphSchema defaults() {
    return new UnifiedGraphSchema("UG", new UnifiedGraphVectorsFormat(), true);
  }

  /** With codes of the given width, or {@link #NO_CODES}. */
  public static UnifiedGraphSchema quantized(int bits) {
    return of(bits, /* isPartitioned= */ false);
  }

  /** With codes of the given width, or else of the codec's choice, and perhaps by tenant. */
  public static UnifiedGraphSchema of(@Nullable Integer bits, boolean isPartitioned) {
    String name = bits == null ? "UG" : bits == NO_CODES ? "UG floats" : "UG " + bits + "-bit";
    var format = bits == null ? UnifiedGraphVectorsFormat.builder() : withCodes(bits);
    return isPartitioned
        ? new UnifiedGraphSchema(
            name + " partitioned", format.partitionBy(Tenants.FIELD).build(), true)
        : new UnifiedGraphSchema(name, format.build(), true);
  }

  public static UnifiedGraphSchema withoutIntervals() {
    return new UnifiedGraphSchema("UG without intervals", new UnifiedGraphVectorsFormat(), false);
  }

  /** Floats, and a graph even in a small segment. */
  public static UnifiedGraphSchema graphAlone() {
    return new UnifiedGraphSchema(
        "UG graph", withCodes(NO_CODES).tinySegmentThreshold(LEAST_GRAPH).build(), true);
  }

  /**
   * For one segment of so many rows. It has codes and a graph however small, and those merged into
   * it have neither.
   */
  public static UnifiedGraphSchema loaded(int rows) {
    return new UnifiedGraphSchema(
        "UG default", UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(rows).build(), true);
  }

  /** As {@link #loaded}, by the paper's construction. */
  public static UnifiedGraphSchema paper(int rows, PaperConstruction options) {
    String name = options.equals(PaperConstruction.defaults()) ? "UG paper" : options.toString();
    var format =
        UnifiedGraphVectorsFormat.builder()
            .tinySegmentThreshold(rows)
            .paperConstruction(options)
            .build();
    return new UnifiedGraphSchema(name, format, true);
  }

  private static UnifiedGraphVectorsFormat.Builder withCodes(int bits) {
    return UnifiedGraphVectorsFormat.builder().quantizationBits(bits);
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
