package io.luceneug.bench.schema;

import io.luceneug.bench.data.Corpus;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104HnswScalarQuantizedVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.quantization.QuantizedByteVectorValues.ScalarEncoding;

/** The stock documents, under Lucene's scalar-quantized HNSW with its default graph options. */
public record QuantizedStockSchema(int bits) implements Schema {
  /** Every width that Lucene has. */
  public static final List<QuantizedStockSchema> WIDTHS =
      Stream.of(4, 1, 2, 7, 8).map(QuantizedStockSchema::new).toList();

  @Override
  public String name() {
    return "stock " + bits + "-bit";
  }

  @Override
  public String codeVersion() {
    return new StockSchema().codeVersion();
  }

  @Override
  public Codec codec() {
    var format =
        new Lucene104HnswScalarQuantizedVectorsFormat(
            ScalarEncoding.fromNumBits(bits),
            Lucene99HnswVectorsFormat.DEFAULT_MAX_CONN,
            Lucene99HnswVectorsFormat.DEFAULT_BEAM_WIDTH);
    return new WideDefaultCodec(
        new PerFieldKnnVectorsFormat() {
          @Override
          public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
            return format;
          }
        });
  }

  @Override
  public List<Field> fields(Corpus corpus, int row) {
    return new StockSchema().fields(corpus, row);
  }
}
