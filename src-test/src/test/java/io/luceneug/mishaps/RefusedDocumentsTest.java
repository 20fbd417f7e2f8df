package io.luceneug.mishaps;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;
import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalFilteredKnnQuery;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

/** Whether a document is accepted does not depend on those that were refused before it. */
public class RefusedDocumentsTest extends IndexTestCase {
  private static final float[] VECTOR = {1, 2};
  private static final Interval LONGS = Interval.of(1, 2);
  private static final Interval DOUBLES = Interval.ofDoubles(1, 2);

  @Test
  public void aVectorOfTheWrongShapeDoesNotSettleTheFieldsKind() throws IOException {
    for (List<Field> mistake :
        List.of(
            IntervalVectorFields.of("clip", new float[3], EUCLIDEAN, DOUBLES),
            IntervalVectorFields.of("clip", new byte[2], EUCLIDEAN, DOUBLES),
            IntervalVectorFields.of("clip", VECTOR, COSINE, DOUBLES))) {
      for (boolean flushes : new boolean[] {false, true}) {
        try (TestIndex index = index(CLIP, config())) {
          index.writer().addDocument(with(Interval.all()));
          if (flushes) {
            index.writer().flush();
          }
          assertRefused(() -> index.writer().addDocument(mistake), "clip");
          index.writer().addDocument(with(LONGS));
          assertHolds(index, 2, 2);
        }
      }
    }
  }

  @Test
  public void aDocumentRefusedForAnotherFieldDoesNotMakePlainVectorsNeedIntervals()
      throws IOException {
    List<Field> mistake = new ArrayList<>(with(DOUBLES));
    mistake.add(new NumericDocValuesField("other", 1));
    mistake.add(new BinaryDocValuesField("other", new BytesRef()));
    try (TestIndex index = index(CLIP, config())) {
      assertRefused(() -> index.writer().addDocument(mistake), "other");
      index.writer().addDocument(plain());
      index.writer().addDocument(with(LONGS));
      assertHolds(index, 2, 1);
    }
  }

  @Test
  public void misroutedIntervalsAreRefusedAndPlainVectorsAcceptedInAnyOrder() throws IOException {
    try (TestIndex index = index(CLIP, config(routingOnlyTheVectors()))) {
      IndexWriter writer = index.writer();
      ThrowingRunnable add = () -> writer.addDocument(with(LONGS));
      writer.addDocument(plain());
      assertRefused(add, "\"clip\"", "UnifiedGraphCodec.vectorFieldOf");
      writer.addDocument(plain());
      writer.flush();
      assertRefused(add, "\"clip\"", "UnifiedGraphCodec.vectorFieldOf");
      writer.addDocument(plain());
      assertHolds(index, 3, 0);
    }
  }

  @Test
  public void anArrayThatHadAnIntervalInAnotherIndexMayBePlainInThisOne() throws IOException {
    try (TestIndex stock = index(CLIP, config(Codec.getDefault()));
        TestIndex index = index(CLIP, config())) {
      stock.writer().addDocument(with(LONGS));
      index.writer().addDocument(plain());
      assertHolds(index, 1, 0);
    }
  }

  @Test
  public void anIntervalThatWasOverwrittenIsRefused() throws IOException {
    List<Field> mistake = with(LONGS);
    for (Field field : mistake) {
      if (field instanceof KnnByteVectorField companion) {
        Arrays.fill(companion.vectorValue(), 0, Long.BYTES, (byte) -1);
      }
    }
    try (TestIndex index = index(CLIP, config())) {
      index.writer().addDocument(with(LONGS));
      assertRefused(() -> index.writer().addDocument(mistake), "clip", "no interval");
      assertHolds(index, 1, 1);
    }
  }

  private static void assertHolds(TestIndex index, int documents, int withIntervals)
      throws IOException {
    assertEquals(documents, index.searcher().getIndexReader().numDocs());
    assertEquals(
        withIntervals,
        index.searcher().count(new IntervalFilteredKnnQuery("clip", VECTOR, 9, Interval.all())));
    index.writer().forceMerge(1);
    index.writer().commit();
    TestUtil.checkIndex(index.directory());
  }

  private static List<Field> with(Interval interval) {
    return IntervalVectorFields.of("clip", VECTOR, EUCLIDEAN, interval);
  }

  private static List<Field> plain() {
    return List.of(new KnnFloatVectorField("clip", VECTOR, EUCLIDEAN));
  }

  private static Codec routingOnlyTheVectors() {
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public KnnVectorsFormat knnVectorsFormat() {
        return new PerFieldKnnVectorsFormat() {
          @Override
          public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
            return field.equals("clip")
                ? new UnifiedGraphVectorsFormat()
                : new Lucene99HnswVectorsFormat();
          }
        };
      }
    };
  }
}
