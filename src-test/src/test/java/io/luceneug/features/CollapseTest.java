package io.luceneug.features;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.BruteForce.Scored;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;
import org.junit.Test;

/** The best matching document of each of k groups, which share a value of some doc values. */
public class CollapseTest extends IndexTestCase {
  private static final int ENTITIES = 1000;

  /** Enough that a wide window's codes are searched by clusters and edges, and not all scanned. */
  private static final int CLUSTERED = 11_000;

  /** So few match that their codes are all scanned. */
  private static final Span NARROW_WINDOW = new Span(4000, 6000);

  private static final Span NOWHERE = new Span(-9, -9);

  /** The fields to collapse by. A row is a version of the entity that its id ends in. */
  private enum By {
    SORTED,
    KEYWORD,
    NUMERIC,
    LONG,
    /** Nine entities in ten are one group. */
    GIANT,
    /** There are fewer groups than hits are asked for. */
    THREE;

    /** Returns null for a row without a value. The numbers are also those of documents. */
    @Nullable Integer valueOf(int id) {
      int entity = id % ENTITIES;
      return switch (this) {
        case SORTED, LONG -> entity;
        case KEYWORD, NUMERIC -> id % 7 == 0 ? null : entity - 5;
        case GIANT -> entity % 10 == 0 ? entity : -1;
        case THREE -> entity % 3;
      };
    }

    Field field(int value) {
      return switch (this) {
        case SORTED, GIANT, THREE -> new SortedDocValuesField(name(), new BytesRef("e" + value));
        case KEYWORD -> new KeywordField(name(), value == 0 ? "" : "e" + value, Field.Store.NO);
        case NUMERIC -> new NumericDocValuesField(name(), value);
        case LONG -> new LongField(name(), value, Field.Store.NO);
      };
    }

    List<Scored> bestOfEach(List<Scored> ranked) {
      Set<Integer> seen = new HashSet<>();
      return ranked.stream()
          .filter(hit -> valueOf(hit.id()) == null || seen.add(valueOf(hit.id())))
          .toList();
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final BruteForce truth = new BruteForce(CLIP, rows);
  private final List<float[]> entities = new ArrayList<>();

  @Test
  public void everyRouteFindsTheBestGroupsOfAllSegments() throws IOException {
    for (Parts parts : List.of(Parts.GRAPH, Parts.CODES_AND_GRAPH)) {
      rows.clear();
      try (TestIndex index = index(CLIP, config(parts))) {
        addVersions(index, parts == Parts.GRAPH ? 4000 : CLUSTERED);
        List<Answer> answers = checkEachField(index.searcher());
        assertAtLeast("recall in one segment", 0.96, Answer.recallOfApproximate(answers));
        assertAtLeast("recall of walks", 0.96, Answer.recallOfWalks(answers));
        assertEquals(parts != Parts.GRAPH, answers.stream().anyMatch(Answer::scannedCodes));

        addVersions(index, 1000);
        addVersions(index, 100);
        answers = checkEachField(index.searcher());
        assertAtLeast("recall in three", 0.96, Answer.recallOfApproximate(answers));
        checkPages(index.searcher(), everywhere(target()), By.SORTED, DEFAULTS, 5, 0.9);
        checkPages(index.searcher(), broad(Relation.OVERLAPS), By.GIANT, DEFAULTS, 5, 0.9);
      }
    }
  }

  private List<Answer> checkEachField(IndexSearcher searcher) throws IOException {
    List<Answer> answers = new ArrayList<>();
    for (By by : By.values()) {
      answers.add(check(searcher, everywhere(target()), by, DEFAULTS));
      answers.add(check(searcher, everywhere(target()), by, DEFAULTS));
      answers.add(
          check(searcher, broad(RandomPicks.randomFrom(random, Question.RELATIONS)), by, DEFAULTS));
      answers.add(
          check(searcher, Question.of(target(), 10, Relation.WITHIN, NARROW_WINDOW), by, DEFAULTS));
    }
    return answers;
  }

  private static Question everywhere(float[] target) {
    return Question.of(target, 10, Relation.WITHIN, Span.ALL);
  }

  @Test
  public void aGroupThatHoldsAllTheNearestDocumentsHidesNoOther() throws IOException {
    float[] target = target();
    for (int entity = 0; entity < ENTITIES; entity++) {
      entities.add(entity % 10 == 0 ? target() : near(target, 0.3f));
    }
    try (TestIndex index = index(CLIP, config(Parts.CODES_AND_GRAPH))) {
      addVersions(index, CLUSTERED);
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < 15; i++) {
        answers.add(check(index.searcher(), everywhere(near(target, 0.2f)), By.GIANT, DEFAULTS));
      }
      assertAtLeast("recall", 0.96, Answer.recallOfWalks(answers));
    }
  }

  @Test
  public void itCombinesWithEveryOptionOnAnyCodecAndAnyThreads() throws IOException {
    try (TestIndex index = index(CLIP, config(TestUtil.getDefaultCodec()));
        ExecutorService executor = Executors.newFixedThreadPool(2)) {
      addVersions(index, 600);
      index.reconfigure(config(Parts.GRAPH));
      addVersions(index, 2500);
      index.reconfigure(config(Parts.CODES));
      addVersions(index, 1500);
      for (int id = 0; id < rows.size(); id += 9) {
        Span span = Spans.UNIFORM.next(target(), random);
        index.revise(id, span);
        rows.set(id, new Row(id, rows.get(id).vector(), span));
      }
      for (int id = 0; id < rows.size(); id += 11) {
        index.writer().deleteDocuments(Row.term(id));
      }
      rows.removeIf(row -> row.id() % 11 == 0);

      IndexSearcher plain = index.searcher();
      IndexSearcher strict =
          new IndexSearcher(
              new AssertingDirectoryReader((DirectoryReader) plain.getIndexReader()), executor);
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < 24; i++) {
        By by = By.values()[i % By.values().length];
        Question question = broad(Question.RELATIONS.get(i / 8)).withAnyOptions(random);
        answers.add(check(strict, question, by, DEFAULTS));
        assertEquals(answers.getLast().ids(), check(plain, question, by, DEFAULTS).ids());
        assertEquals(1, check(strict, question, by, IntervalKnnQuery::withExactSearch).recall(), 0);
        checkThreshold(strict, question, by);
        if (i % 5 == 0) {
          checkPages(strict, question, by, IntervalKnnQuery::withExactSearch, 4, 1);
        }
      }
      assertAtLeast("recall", 0.96, Answer.recallOfApproximate(answers));
    }
  }

  private void checkThreshold(IndexSearcher searcher, Question question, By by) throws IOException {
    List<Scored> best = by.bestOfEach(truth.rank(question));
    int count = Math.min(25, best.size() - 1);
    if (count < 1 || best.get(count).score() >= best.get(count - 1).score() * 0.9999f) {
      return; // No threshold tells the groups apart.
    }
    float least = (best.get(count - 1).score() + best.get(count).score()) / 2;
    IntervalKnnQuery query = CLIP.query(question).collapseBy(by.name()).withMinSimilarity(least);
    assertEquals(
        ids(best.subList(0, count)), ids(BruteForce.search(searcher, query.withExactSearch())));
    List<Scored> hits = BruteForce.search(searcher, query);
    assertEquals(hits, by.bestOfEach(hits));
    assertAtLeast("groups above a threshold", Math.floor(0.85 * count), hits.size());
    hits.forEach(hit -> assertAtLeast("a score", least, hit.score()));
  }

  /** Each entity is best in the last segment, so the others are full of groups that came before. */
  @Test
  public void pagesGiveEveryGroupOnceWhereverItsOtherDocumentsLie() throws IOException {
    float[] target = target();
    for (Vectors vectors : List.of(Vectors.SPREAD, Vectors.COPIES)) {
      rows.clear();
      try (TestIndex index = index(CLIP, config())) {
        for (int version = 0; version < 3; version++) {
          for (int entity = 0; entity < 90; entity++) {
            float[] vector =
                version == 2 && entity < 60 ? near(target, 0.1f) : vectors.next(random);
            add(index, new Row(version * ENTITIES + entity, vector, Span.ALL));
          }
          index.writer().flush();
        }
        Question question = Question.of(target, 4, Relation.WITHIN, Span.ALL);
        checkPages(index.searcher(), question, By.SORTED, DEFAULTS, 30, 1);
        checkPages(
            index.searcher(), question, By.NUMERIC, IntervalKnnQuery::withExactSearch, 40, 1);
      }
    }
  }

  private void checkPages(
      IndexSearcher searcher,
      Question question,
      By by,
      UnaryOperator<IntervalKnnQuery> options,
      int pages,
      double recall)
      throws IOException {
    IntervalKnnQuery query = options.apply(CLIP.query(question).collapseBy(by.name()));
    List<Scored> hits = new ArrayList<>();
    ScoreDoc last = null;
    for (int page = 0; page < pages && hits.size() == page * question.k(); page++) {
      for (ScoreDoc hit :
          searcher.search(last == null ? query : query.after(last), 100).scoreDocs) {
        hits.add(new Scored(Row.idOf(searcher.getIndexReader(), hit.doc), hit.score));
        last = hit;
      }
    }
    assertAtLeast(
        "recall of pages", recall, recall(hits, question.withK(pages * question.k()), by));
  }

  @Test
  public void aSegmentWithoutTheFieldHasGroupsOfOneAndAnUpdateMovesADocument() throws IOException {
    try (TestIndex index = index(CLIP, config())) {
      addVersions(index, 6);
      index.addSegment(rows(6, 4));
      IntervalKnnQuery all = CLIP.query(Question.of(target(), 20, Relation.WITHIN, Span.ALL));
      assertEquals(3 + 4, index.searcher().count(all.collapseBy(By.THREE.name())));
      assertEquals(10, index.searcher().count(all.collapseBy("later")));
      index
          .writer()
          .updateDocValues(Row.term(0), new NumericDocValuesField("later", Long.MIN_VALUE));
      index
          .writer()
          .updateDocValues(Row.term(9), new NumericDocValuesField("later", Long.MIN_VALUE));
      assertEquals(9, index.searcher().count(all.collapseBy("later")));
    }
  }

  @Test
  public void aWrongFieldIsRefusedWhetherOrNotAnythingMatchesAndDeletesNothing()
      throws IOException {
    for (IndexWriterConfig config : List.of(config(), config(TestUtil.getDefaultCodec()))) {
      try (TestIndex index = index(CLIP, config)) {
        Document document = CLIP.document(rows(0, 1).getFirst());
        document.add(new StringField("indexed", "a", Field.Store.NO));
        document.add(new BinaryDocValuesField("binary", new BytesRef("a")));
        for (int value = 0; value < 2; value++) {
          document.add(By.KEYWORD.field(value));
          document.add(By.LONG.field(value));
        }
        index.writer().addDocument(document);
        IndexSearcher searcher = index.searcher();
        Question all = Question.of(target(), 3, Relation.WITHIN, Span.ALL);
        for (Question question : List.of(all, all.in(List.of(NOWHERE)))) {
          IntervalKnnQuery query = CLIP.query(question);
          assertRefused(() -> searcher.count(query.collapseBy("indexed")), "\"indexed\"", "none");
          assertRefused(() -> searcher.count(query.collapseBy("binary")), "sorted or numeric");
        }
        IntervalKnnQuery query = CLIP.query(all);
        assertRefused(() -> searcher.count(query.collapseBy("KEYWORD")), "KEYWORD", "2 values");
        assertRefused(() -> searcher.count(query.collapseBy("LONG")), "LONG", "2 values");
        assertRefused(() -> query.collapseBy(null), "field to collapse by");

        for (String field : List.of("indexed", "binary", "KEYWORD", "LONG")) {
          index.writer().deleteDocuments(query.collapseBy(field));
        }
        assertEquals(1, index.searcher().getIndexReader().numDocs());
        index.writer().deleteDocuments(query.collapseBy(Row.ID));
        assertEquals(0, index.searcher().getIndexReader().numDocs());
      }
    }
  }

  @Test
  public void theLastGroupingCountsAndTellsQueriesApart() {
    IntervalKnnQuery query = CLIP.query(broad(Relation.WITHIN));
    IntervalKnnQuery collapsed = query.collapseBy("a");
    assertEquals(collapsed, query.withParents(leaf -> new FixedBitSet(1)).collapseBy("a"));
    assertEquals(collapsed.hashCode(), query.collapseBy("b").collapseBy("a").hashCode());
    assertNotEquals(collapsed, query.collapseBy("b"));
    assertNotEquals(collapsed, query);
    assertMentions(collapsed.toString(), "each value of \"a\"");
  }

  private Answer check(
      IndexSearcher searcher, Question question, By by, UnaryOperator<IntervalKnnQuery> options)
      throws IOException {
    List<SegmentProfile> profiles = new ArrayList<>();
    IntervalKnnQuery query = options.apply(CLIP.query(question)).collapseBy(by.name());
    List<Scored> hits = BruteForce.search(searcher, query.withProfiler(profiles::addAll));
    Answer answer = new Answer(ids(hits), recall(hits, question, by), 0, profiles);
    assertTrue(query + " missed a hit", answer.approximate() || answer.recall() == 1);
    return answer;
  }

  /**
   * Checks that the hits are matches of k different groups, if so many match. Returns the share
   * that are the best of one of the best groups.
   */
  private double recall(List<Scored> hits, Question question, By by) {
    List<Scored> ranked = truth.rank(question);
    List<Scored> best = by.bestOfEach(ranked);
    BruteForce.checkMatches(by.name(), hits, ranked);
    assertEquals(by + ": one hit for each group", hits, by.bestOfEach(hits));
    assertEquals(by + ": hits", Math.min(question.k(), best.size()), hits.size());
    float least = hits.isEmpty() ? 0 : best.get(hits.size() - 1).score();
    return hits.stream()
        .mapToInt(
            hit -> {
              Integer value = by.valueOf(hit.id());
              float needed =
                  best.stream()
                      .filter(other -> value != null && value.equals(by.valueOf(other.id())))
                      .map(Scored::score)
                      .reduce(least, Math::max);
              return hit.score() >= needed * (1 - BruteForce.ROUNDING) - Float.MIN_NORMAL ? 1 : 0;
            })
        .average()
        .orElse(1);
  }

  private static List<Integer> ids(List<Scored> hits) {
    return hits.stream().map(Scored::id).toList();
  }

  /** Adds a segment with the next version of one entity after another. */
  private void addVersions(TestIndex index, int count) throws IOException {
    while (entities.size() < ENTITIES) {
      entities.add(target());
    }
    for (int i = 0; i < count; i++) {
      float[] vector = near(entities.get(rows.size() % ENTITIES), 0.1f);
      add(index, new Row(rows.size(), vector, Spans.UNIFORM.next(vector, random)));
    }
    index.writer().flush();
  }

  private void add(TestIndex index, Row row) throws IOException {
    Document document = CLIP.document(row);
    for (By by : By.values()) {
      Integer value = by.valueOf(row.id());
      if (value != null) {
        document.add(by.field(value));
      }
    }
    index.writer().addDocument(document);
    rows.add(row);
  }

  private float[] near(float[] center, float distance) {
    float[] vector = target();
    for (int i = 0; i < vector.length; i++) {
      vector[i] = center[i] + distance * vector[i];
    }
    return VectorUtil.l2normalize(vector);
  }
}
