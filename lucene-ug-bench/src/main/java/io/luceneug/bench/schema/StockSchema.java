package io.luceneug.bench.schema;

import io.luceneug.bench.data.Corpus;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.util.Version;

/** The default codec, with a range to filter on before a search and doc values for after it. */
public record StockSchema() implements Schema {
  public static final String RANGE = "range";
  public static final String START = "start";
  public static final String END = "end";

  @Override
  public String name() {
    return "stock";
  }

  @Override
  public String codeVersion() {
    return Version.LATEST.toString();
  }

  @Override
  public Codec codec() {
    return new WideDefaultCodec(Codec.getDefault().knnVectorsFormat());
  }

  @Override
  public List<Field> fields(Corpus corpus, int row) {
    long start = corpus.intervals().start(row);
    long end = corpus.intervals().end(row);
    return List.of(
        new KnnFloatVectorField(VECTOR, corpus.vectors().get(row), corpus.similarity()),
        new LongRange(RANGE, new long[] {start}, new long[] {end}),
        new NumericDocValuesField(START, start),
        new NumericDocValuesField(END, end));
  }
}
