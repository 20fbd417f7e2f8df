package io.luceneug.features;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Tenants;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

/** Segments that are arranged by a keyword, and then by interval. */
public class PartitionsTest extends IndexTestCase {
  private static final int DIMENSIONS = 32;

  private final List<Row> rows = new ArrayList<>();
  private final BruteForce truth = new BruteForce(CLIP, rows);

  @Test
  public void everyFilterOfTenantsFindsItsOwnNearestWhateverTheSegmentHolds() throws IOException {
    for (Parts parts : Parts.values()) {
      rows.clear();
      try (TestIndex index = index(CLIP, config(parts.format().partitionBy(Tenants.FIELD)))) {
        for (int size : new int[] {5000, 1500, 60}) {
          add(index, rows(rows.size(), size, DIMENSIONS), Tenants::fields);
        }
        checkAnyFilters(index.searcher());
        index.writer().forceMerge(1);
        checkAnyFilters(index.searcher());
      }
    }
  }

  private void checkAnyFilters(IndexSearcher searcher) throws IOException {
    double recall = 0;
    int searches = 60;
    for (int i = 0; i < searches; i++) {
      BruteForce judge = i % 4 == 0 ? truth : truth.among(Tenants.any(random));
      recall +=
          judge
              .check(
                  searcher,
                  anyBroad().withAnyOptions(random),
                  i % 5 == 0 ? IntervalKnnQuery::withGraphSearch : DEFAULTS)
              .recall();
    }
    assertAtLeast("recall", 0.95, recall / searches);
  }

  @Test
  public void aSearchReadsNoPostingsOfItsPartitionsAndScoresNoOtherTenant() throws IOException {
    try (TestIndex index = index(CLIP, partitioned())) {
      add(index, rows(0, 20_000, DIMENSIONS), id -> keyword("t" + id % 10));
      CountedPostings reader =
          new CountedPostings(getOnlyLeafReader(index.searcher().getIndexReader()));
      IndexSearcher searcher = new IndexSearcher(reader);
      Query one = new TermQuery(new Term(Tenants.FIELD, "t3"));
      truth.among(new Tenants.Choice(one, id -> id % 10 == 3)).check(searcher, anyBroad());
      assertEquals("the first search compares each term with its partition", 10, reader.read);

      List<BytesRef> two = List.of(new BytesRef("t3"), new BytesRef("t4"));
      for (Tenants.Choice choice :
          List.of(
              new Tenants.Choice(one, id -> id % 10 == 3),
              new Tenants.Choice(
                  KeywordField.newExactQuery(Tenants.FIELD, "t3"), id -> id % 10 == 3),
              new Tenants.Choice(
                  KeywordField.newSetQuery(Tenants.FIELD, two), id -> id % 10 == 3 || id % 10 == 4),
              new Tenants.Choice(
                  new TermInSetQuery(Tenants.FIELD, two), id -> id % 10 == 3 || id % 10 == 4))) {
        for (int divisor : new int[] {0, 3}) {
          Answer answer =
              truth
                  .among(choice)
                  .check(searcher, everywhere(target(DIMENSIONS)).amongMultiplesOf(divisor));
          assertAtLeast("recall", 0.8, answer.recall());
          assertTrue(answer.profiles().toString(), answer.vectorsScored() < 5000);
        }
      }
      assertEquals(10, reader.read);
    }
  }

  @Test
  public void aLargePartitionIsWalkedAlongEdgesOfItsOwnThoughItsVectorsAreUnlikeTheOthers()
      throws IOException {
    List<Row> all = rows(0, 45_000, DIMENSIONS);
    IntPredicate large = id -> id % 3 > 0;
    IntPredicate small = id -> id % 30 == 0;
    all.replaceAll(
        row ->
            new Row(
                row.id(),
                large.test(row.id())
                    ? apart(row.vector(), 0)
                    : small.test(row.id()) ? apart(row.vector(), 1) : row.vector(),
                row.span()));
    try (TestIndex index = index(CLIP, partitioned())) {
      add(
          index,
          all,
          id -> keyword(large.test(id) ? "large" : small.test(id) ? "small" : "t" + id % 1000));
      List<Answer> walks = new ArrayList<>();
      List<Answer> scans = new ArrayList<>();
      List<Answer> across = new ArrayList<>();
      for (int i = 0; i < 15; i++) {
        walks.add(
            among("large", large)
                .check(index.searcher(), everywhere(apart(target(DIMENSIONS), 0))));
        scans.add(
            among("small", small)
                .check(index.searcher(), everywhere(apart(target(DIMENSIONS), 1))));
        across.add(
            truth.check(
                index.searcher(),
                everywhere(i % 3 == 2 ? target(DIMENSIONS) : apart(target(DIMENSIONS), i % 3))));
      }
      assertAtLeast("recall of the large one", 0.95, Answer.recallOfWalks(walks));
      assertAtLeast("recall of the small one", 0.95, Answer.recallOfCodeScans(scans));
      assertAtLeast("recall across all", 0.95, Answer.recallOfApproximate(across));
    }
  }

  /** Shrinks a vector, and moves it far along one axis. */
  private static float[] apart(float[] vector, int axis) {
    float[] moved = new float[vector.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = vector[i] / 4 + (i == axis ? 5 : 0);
    }
    return moved;
  }

  @Test
  public void partitionsAddAtMostTwelveBytesToADocument() throws IOException {
    List<Row> all = rows(0, 3000, DIMENSIONS);
    long plain = bytesOf(all, config(), 1);
    for (int size : new int[] {1, 6, 40, 3000}) {
      long added = bytesOf(all, partitioned(), size) - plain;
      assertTrue(
          added + " bytes with " + size + " documents each",
          added <= 12L * all.size() && (added > all.size()) == (size > 1));
    }
  }

  private long bytesOf(List<Row> all, IndexWriterConfig config, int size) throws IOException {
    try (TestIndex index = index(CLIP, config)) {
      add(index, all, id -> keyword("user" + id / size));
      return index.directory().fileLength("_0_UnifiedGraph_0.ugd");
    }
  }

  @Test
  public void theMergePolicyGivesALargeSegmentPartitionsOnce() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      add(index, rows(0, 5000, DIMENSIONS), Tenants::fields);
      BuildLog log = new BuildLog();
      index.reconfigure(
          partitioned()
              .setInfoStream(log)
              .setMergePolicy(new UnifiedGraphMergePolicy(NoMergePolicy.INSTANCE)));
      for (int round = 0; round < 3; round++) {
        add(index, rows(rows.size(), 10, DIMENSIONS), Tenants::fields);
        index.writer().maybeMerge();
      }
      assertEquals(1, log.graphs());
      assertAtLeast("partitions", 30, log.last("partitions"));
      checkAnyFilters(index.searcher());
    }
  }

  @Test
  public void anotherCodecPartitionsAtItsMerges() throws IOException {
    BuildLog log = new BuildLog();
    KnnVectorsFormat format =
        UnifiedGraphVectorsFormat.builder().partitionBy(Tenants.FIELD).build();
    try (TestIndex index =
        index(CLIP, config(TestUtil.alwaysKnnVectorsFormat(format)).setInfoStream(log))) {
      add(index, rows(0, 1000, DIMENSIONS), Tenants::fields);
      add(index, rows(1000, 1000, DIMENSIONS), Tenants::fields);
      assertEquals(0, log.last("partitions"), 0);
      index.writer().forceMerge(1);
      assertAtLeast("partitions", 30, log.last("partitions"));
      checkAnyFilters(index.searcher());
    }
  }

  @Test
  public void aFieldWithoutSuitableDocValuesIsNamedAndNoDocumentIsLost() throws IOException {
    try (TestIndex index = index(CLIP, partitioned())) {
      add(
          index,
          rows(0, 50, DIMENSIONS),
          id -> List.of(new StringField(Tenants.FIELD, "a", Field.Store.NO)));
      Question question = everywhere(target(DIMENSIONS));
      assertRefused(
          () -> among("a", id -> true).check(index.searcher(), question),
          "\"tenant\"",
          "doc values",
          "KeywordField");
      assertEquals(50, truth.check(index.searcher(), question).matches());
    }
    assertRefused(() -> UnifiedGraphVectorsFormat.builder().partitionBy(""), "partitionBy");
  }

  @Test
  public void aSubclassOfATermQueryIsAskedItself() throws IOException {
    Query even =
        new TermQuery(new Term(Tenants.FIELD, "a")) {
          @Override
          public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
              throws IOException {
            return Row.multiplesOf(2).createWeight(searcher, mode, boost);
          }
        };
    try (TestIndex index = index(CLIP, partitioned())) {
      add(index, rows(0, 100, DIMENSIONS), id -> keyword("a"));
      assertEquals(
          50,
          truth
              .among(new Tenants.Choice(even, id -> id % 2 == 0))
              .check(index.searcher(), everywhere(target(DIMENSIONS)).withK(100))
              .ids()
              .size());
    }
  }

  private BruteForce among(String tenant, IntPredicate passes) {
    return truth.among(new Tenants.Choice(new TermQuery(new Term(Tenants.FIELD, tenant)), passes));
  }

  private Question anyBroad() {
    return Question.broad(
        target(DIMENSIONS), RandomPicks.randomFrom(random, Question.RELATIONS), random);
  }

  private static Question everywhere(float[] target) {
    return Question.of(target, 10, Relation.OVERLAPS, Span.ALL);
  }

  private static IndexWriterConfig partitioned() {
    return config(UnifiedGraphVectorsFormat.builder().partitionBy(Tenants.FIELD));
  }

  private static List<Field> keyword(String tenant) {
    return List.of(new KeywordField(Tenants.FIELD, tenant, Field.Store.NO));
  }

  private void add(TestIndex index, List<Row> added, IntFunction<List<Field>> keywords)
      throws IOException {
    for (Row row : added) {
      Document document = CLIP.document(row);
      keywords.apply(row.id()).forEach(document::add);
      index.writer().addDocument(document);
    }
    index.writer().flush();
    rows.addAll(added);
  }

  /** Counts the lists of postings that are read from the field of tenants. */
  private static final class CountedPostings extends FilterLeafReader {
    int read;

    CountedPostings(LeafReader in) {
      super(in);
    }

    @Override
    public Terms terms(String field) throws IOException {
      return !field.equals(Tenants.FIELD)
          ? in.terms(field)
          : new FilterTerms(in.terms(field)) {
            @Override
            public TermsEnum iterator() throws IOException {
              return new FilterTermsEnum(in.iterator()) {
                @Override
                public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
                  read++;
                  return in.postings(reuse, flags);
                }
              };
            }
          };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
