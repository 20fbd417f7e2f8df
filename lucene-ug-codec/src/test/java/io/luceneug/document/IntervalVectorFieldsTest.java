package io.luceneug.document;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;
import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;
import static org.apache.lucene.index.VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.interval.Interval;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LongRangeDocValuesField;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

public class IntervalVectorFieldsTest {
  private static final Interval INTERVAL = Interval.of(-7, 480);

  @Test
  public void oneFieldIsAStockVectorAndTheOthersAreNamedAfterIt() {
    float[] vector = {1, 2};
    List<Field> fields = IntervalVectorFields.of("clip", vector, COSINE, INTERVAL);
    List<Field> own = fields.stream().filter(field -> !field.name().startsWith("clip#")).toList();
    assertEquals(1, own.size());
    assertEquals("clip", own.get(0).name());
    assertEquals(COSINE, own.get(0).fieldType().vectorSimilarityFunction());
    assertArrayEquals(vector, ((KnnFloatVectorField) own.get(0)).vectorValue(), 0);
  }

  @Test
  public void theIntervalHasTheLayoutOfALongRange() {
    Document document = new Document();
    IntervalVectorFields.of("clip", new byte[] {1}, EUCLIDEAN, INTERVAL).forEach(document::add);
    assertEquals(
        new LongRangeDocValuesField("range", new long[] {-7}, new long[] {480}).binaryValue(),
        document.getBinaryValue("clip#interval"));
  }

  @Test
  public void vectorsThatCannotBeScoredAreRefused() {
    assertRefused("finite", new float[] {1, Float.NaN}, EUCLIDEAN);
    assertRefused("finite", new float[] {Float.NEGATIVE_INFINITY}, EUCLIDEAN);
    assertRefused("zero vector", new float[2], COSINE);
    assertRefused("zero vector", new float[] {Float.MIN_VALUE}, COSINE);
    assertRefused("scale it down", new float[] {Float.MAX_VALUE}, MAXIMUM_INNER_PRODUCT);
    assertRefused(
        "zero vector", () -> IntervalVectorFields.of("clip", new byte[2], COSINE, INTERVAL));
  }

  @Test
  public void dimensionsRunFromOneTo4096() {
    assertRefused("between 1 and 4096", new float[0], EUCLIDEAN);
    assertRefused("between 1 and 4096", new float[4097], EUCLIDEAN);
    assertFalse(IntervalVectorFields.of("clip", new float[4096], EUCLIDEAN, INTERVAL).isEmpty());
  }

  @Test
  public void nullsAreRefused() {
    assertRefused("vector is null", null, EUCLIDEAN);
    assertRefused("similarity is null", new float[1], null);
    assertRefused(
        "Interval.all()",
        () -> IntervalVectorFields.of("clip", new float[1], EUCLIDEAN, (Interval) null));
    assertThrows(
        IllegalArgumentException.class,
        () -> IntervalVectorFields.of(null, new float[1], EUCLIDEAN, INTERVAL));
  }

  @Test
  public void theNameOfAnotherFieldsIntervalsIsRefused() {
    assertRefused(
        "reserved",
        () -> IntervalVectorFields.of("clip#interval", new byte[1], EUCLIDEAN, INTERVAL));
  }

  private static void assertRefused(
      String cause, float[] vector, VectorSimilarityFunction similarity) {
    assertRefused(cause, () -> IntervalVectorFields.of("clip", vector, similarity, INTERVAL));
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains("\"clip") && message.contains(cause));
  }
}
