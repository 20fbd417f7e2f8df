package io.luceneug.answers;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104HnswScalarQuantizedVectorsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104ScalarQuantizedVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.junit.Test;

/** Living beside other formats: in other segments, and in a user's own codec. */
public class OtherCodecsTest extends IndexTestCase {
  private static final KnnVectorsFormat HNSW = new Lucene99HnswVectorsFormat();

  @Test
  public void segmentsOfOtherFormatsGetExactAnswersAndAMergeGivesThemAGraph() throws IOException {
    VectorField field = CLIP.with(VectorSimilarityFunction.COSINE);
    try (TestIndex index = index(field, config())) {
      int id = 0;
      for (KnnVectorsFormat format :
          List.of(
              HNSW,
              new Lucene104HnswScalarQuantizedVectorsFormat(),
              new Lucene104ScalarQuantizedVectorsFormat())) {
        index.reconfigure(config(routing(name -> format)));
        index.addSegment(rows(id, 800));
        id += 800;
      }
      index.deleteIf(row -> row.id() % 9 == 0);
      for (int i = 0; i < 20; i++) {
        Question question = Question.any(target(), random);
        Answer answer = index.check(question.amongMultiplesOf(i % 4));
        assertEquals(Set.of(SegmentProfile.Plan.DOC_VALUES_SCAN), Set.copyOf(answer.plans()));
        assertEquals(
            index.truth().rank(question).size(), index.searcher().count(field.condition(question)));
      }
      index.reconfigure(config(Parts.GRAPH));
      index.writer().forceMerge(1);
      assertAtLeast("recall", 0.85, recallOfWalks(index, 30, NARROW));
    }
  }

  @Test
  public void aWrappedCodecKeepsItsNameItsOtherFormatsAndTheFieldsLeftToIt() throws IOException {
    Codec own = new AssertingCodec();
    UnifiedGraphVectorsFormat format = Parts.GRAPH.format().build();
    Codec codec = new UnifiedGraphCodec(own, name -> name.equals("clip") ? format : null);
    assertSame(own.postingsFormat(), codec.postingsFormat());
    try (TestIndex index = index(CLIP, config(codec))) {
      Document other = new Row(-1, null, null).bareDocument();
      other.add(new KnnFloatVectorField("other", new float[] {1}));
      index.writer().addDocument(other);
      index.addSegment(rows(0, 2500));
      index.writer().commit();
      try (DirectoryReader reader = DirectoryReader.open(index.directory())) {
        SegmentReader segment = (SegmentReader) getOnlyLeafReader(reader);
        assertEquals(own.getName(), segment.getSegmentInfo().info.getCodec().getName());
        assertEquals("UnifiedGraph", formatOf(segment, "clip"));
        assertEquals("Asserting", formatOf(segment, "other"));
        assertTrue(
            index
                .truth()
                .check(new IndexSearcher(reader), broad(Relation.OVERLAPS), NARROW)
                .walked());
      }
    }
  }

  @Test
  public void aUsersOwnRoutingWorksThroughVectorFieldOf() throws IOException {
    Codec codec =
        routing(
            name ->
                UnifiedGraphCodec.vectorFieldOf(name).equals("clip")
                    ? new UnifiedGraphVectorsFormat()
                    : HNSW);
    try (TestIndex index = index(CLIP, config(codec))) {
      index.addSegment(rows(0, 50));
      assertEquals(
          List.of(SegmentProfile.Plan.SCAN), index.check(broad(Relation.OVERLAPS)).plans());
    }
  }

  @Test
  public void routingTheVectorsWithoutTheirIntervalsIsRefusedWithTheRemedy() throws IOException {
    Codec codec = routing(name -> name.equals("clip") ? new UnifiedGraphVectorsFormat() : HNSW);
    try (TestIndex index = index(CLIP, config(codec))) {
      for (Row row : rows(0, 2)) {
        assertRefused(() -> index.add(row), "\"clip\"", "UnifiedGraphCodec.vectorFieldOf");
      }
      index.addSegment(List.of(new Row(2, null, null)));
      assertEquals(1, index.searcher().getIndexReader().numDocs());
    }
  }

  @Test
  public void aCodecThatCouldNotReadTheIndexBackIsRefused() {
    assertRefused(
        () -> new UnifiedGraphCodec(new SimpleTextCodec()),
        "SimpleText",
        "PerFieldKnnVectorsFormat");
  }

  private static String formatOf(LeafReader segment, String field) {
    return segment
        .getFieldInfos()
        .fieldInfo(field)
        .getAttribute(PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY);
  }

  private static Codec routing(Function<String, KnnVectorsFormat> formatOfField) {
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public KnnVectorsFormat knnVectorsFormat() {
        return new PerFieldKnnVectorsFormat() {
          @Override
          public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
            return formatOfField.apply(field);
          }
        };
      }
    };
  }
}
