package io.luceneug.mishaps;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalFilteredKnnQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.junit.Test;

/** {@code IndexWriter} closes itself if a query that it runs throws, so ours never do there. */
public class DeleteByQueryTest extends IndexTestCase {
  private static final float[] TARGET = {1, 0};
  private static final Interval ALL = Interval.all();

  private static final List<Query> UNSUITABLE =
      List.of(
          new IntervalFilteredKnnQuery("clip", new float[] {1, 2, 3}, 5, ALL),
          new IntervalFilteredKnnQuery("clip", new byte[] {1, 2}, 5, ALL),
          new IntervalFilteredKnnQuery("clip", new float[2], 5, ALL),
          new IntervalFilteredKnnQuery("clip", new float[] {1e30f, 0}, 5, ALL),
          new IntervalFilteredKnnQuery(Row.ID, TARGET, 5, ALL),
          new IntervalConditionQuery(Row.ID, Relation.WITHIN, ALL));

  @Test
  public void aWindowOfTheOtherKindDeletesItsMatches() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      addTen(index);
      index
          .writer()
          .deleteDocuments(new IntervalConditionQuery("clip", Relation.WITHIN, Interval.of(0, 3)));
      assertEquals(7, index.searcher().getIndexReader().numDocs());
    }
  }

  @Test
  public void aKnnQueryDeletesTheNearestOfEachSegment() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      addTen(index);
      index.writer().flush();
      addTen(index);
      IntervalKnnQuery nearest = new IntervalFilteredKnnQuery("clip", TARGET, 3, ALL);
      index.writer().deleteDocuments(nearest);
      assertEquals(14, index.searcher().getIndexReader().numDocs());

      float fifth = COSINE.compare(TARGET, new float[] {1, 4.5f});
      index.writer().deleteDocuments(nearest.withMinSimilarity(fifth).withExactSearch());
      assertEquals(10, index.searcher().getIndexReader().numDocs());
    }
  }

  @Test
  public void aQueryThatASearchRefusesDeletesNothing() throws IOException {
    for (IndexWriterConfig config : List.of(config(), config(Codec.getDefault()))) {
      try (TestIndex index = index(CLIP, config)) {
        int added = 0;
        for (Query query : UNSUITABLE) {
          addTen(index);
          added += 10;
          index.writer().deleteDocuments(query, new ConstantScoreQuery(query));
          index
              .writer()
              .deleteDocuments(new IntervalFilteredKnnQuery("clip", TARGET, 5, ALL, query));
          index.writer().commit();
          IndexSearcher searcher = index.searcher();
          assertEquals(added, searcher.getIndexReader().numDocs());
          assertRefused(() -> searcher.count(query), "field \"");
          IndexSearcher ofOneSegment =
              new IndexSearcher(searcher.getLeafContexts().get(0).reader());
          assertRefused(() -> ofOneSegment.count(query), "field \"");
        }
      }
    }
  }

  @Test
  public void aRetentionQueryThatASearchRefusesRetainsNothing() throws IOException {
    IndexWriterConfig config = config().setSoftDeletesField("soft");
    config.setMergePolicy(
        new SoftDeletesRetentionMergePolicy("soft", UNSUITABLE::getFirst, config.getMergePolicy()));
    try (TestIndex index = index(CLIP, config)) {
      addTen(index);
      index.writer().flush();
      addTen(index);
      index.writer().updateDocValues(Row.term(0), new NumericDocValuesField("soft", 1));
      index.writer().forceMerge(1);
      assertEquals(18, index.searcher().getIndexReader().maxDoc());
    }
  }

  @Test
  public void aFieldThatHasLostItsLastIntervalMatchesNothingAndExplainsWhy() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      index.add(new Row(0, TARGET, new Span(1, 2)));
      index.writer().commit();
      index.add(new Row(1, TARGET, null));
      index.deleteIf(row -> row.id() == 0);
      IndexSearcher searcher = index.searcher();
      for (Query query :
          List.of(
              new IntervalFilteredKnnQuery("clip", TARGET, 5, ALL),
              new IntervalConditionQuery("clip", Relation.WITHIN, ALL))) {
        assertEquals(0, searcher.count(query));
        assertFalse(searcher.explain(query, 0).isMatch());
        assertMentions(searcher.explain(query, 0).toString(), "no interval in \"clip\"");
      }
    }
  }

  private static void addTen(TestIndex index) throws IOException {
    for (int i = 0; i < 10; i++) {
      var document = new Row(i, null, null).bareDocument();
      IntervalVectorFields.of("clip", new float[] {1, i}, COSINE, Interval.ofDoubles(i, i + 0.5))
          .forEach(document::add);
      index.writer().addDocument(document);
    }
  }
}
