package io.luceneug.codec;

/** Holds the format to Lucene's contract when it also stores codes. */
public class QuantizedVectorsFormatTest extends UnifiedGraphVectorsFormatTest {
  @Override
  UnifiedGraphVectorsFormat.Builder format() {
    return super.format().quantizationBits(getQuantizationBits());
  }
}
