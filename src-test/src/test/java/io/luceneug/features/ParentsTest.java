package io.luceneug.features;

import io.luceneug.interval.Relation;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.DiversifyingChildrenFloatKnnVectorQuery;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.junit.Test;

/** The best matching child of each of k parents. */
public class ParentsTest extends IndexTestCase {
  private static final Term PARENT = new Term("type", "parent");

  private final BitSetProducer parents = new QueryBitSetProducer(new TermQuery(PARENT));
  private final Map<Integer, Integer> parentOfChild = new HashMap<>();
  private final List<Row> children = new ArrayList<>();

  @Test
  public void hitsAreThoseOfBruteForceAndOfLucenesJoinQuery() throws IOException {
    checkFamilies(Parts.GRAPH);
    children.clear();
    checkFamilies(Parts.CODES);
  }

  private void checkFamilies(Parts parts) throws IOException {
    try (TestIndex index = index(CLIP, config(parts))) {
      for (int parent = 0; parent < 1000; parent++) {
        addFamily(index, parent, 1 + random.nextInt(9), 0.1f);
        if (parent == 900) {
          index.writer().flush();
        }
      }
      for (int parent = 0; parent < 1000; parent += 13) {
        index.writer().deleteDocuments(new Term("family", Integer.toString(parent)));
      }
      children.removeIf(child -> parentOfChild.get(child.id()) % 13 == 0);

      IndexSearcher searcher = index.searcher();
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        answers.add(check(searcher, broad(Question.RELATIONS.get(i % 3))));
        // So few match that both queries are exact.
        Question few = broad(Relation.WITHIN).withK(100).amongMultiplesOf(50);
        Query filter =
            new BooleanQuery.Builder()
                .add(CLIP.condition(few), BooleanClause.Occur.FILTER)
                .add(few.filter(), BooleanClause.Occur.FILTER)
                .build();
        Query join =
            new DiversifyingChildrenFloatKnnVectorQuery("clip", few.target(), filter, 100, parents);
        assertEquals(
            BruteForce.search(searcher, join).stream()
                .map(BruteForce.Scored::id)
                .collect(Collectors.toSet()),
            Set.copyOf(check(searcher, few).ids()));
      }
      assertAtLeast("recall", 0.95, parts.recall(answers));

      float[] target = target();
      List<BruteForce.Scored> hits =
          BruteForce.search(
              searcher,
              new DiversifyingChildrenFloatKnnVectorQuery("clip", target, null, 30, parents));
      List<BruteForce.Scored> ranked = new BruteForce(CLIP, children).rank(target, row -> true);
      BruteForce.checkMatches("Lucene's query", hits, ranked);
      assertEquals(30, bestOfEachParent(hits).size());
    }
  }

  @Test
  public void aFewLargeFamiliesCannotCrowdOutTheOtherParents() throws IOException {
    for (Parts parts : Parts.values()) {
      children.clear();
      try (TestIndex index = index(CLIP, config(parts))) {
        for (int parent = 0; parent < 20; parent++) {
          addFamily(index, parent, 150, 0.02f);
        }
        for (int k : new int[] {1, 3, 10, 50}) {
          Answer answer = check(index.searcher(), broad(Relation.OVERLAPS).withK(k));
          assertEquals(Math.min(k, 20), answer.ids().size());
        }
      }
    }
  }

  private Answer check(IndexSearcher searcher, Question question) throws IOException {
    List<SegmentProfile> profiles = new ArrayList<>();
    Query query =
        CLIP.query(question).withParents(parents::getBitSet).withProfiler(profiles::addAll);
    List<BruteForce.Scored> hits = BruteForce.search(searcher, query);
    List<BruteForce.Scored> ranked = new BruteForce(CLIP, children).rank(question);
    BruteForce.checkMatches(query.toString(), hits, ranked);
    assertEquals("one hit for each parent", hits, bestOfEachParent(hits));
    List<Integer> best =
        bestOfEachParent(ranked).stream().limit(question.k()).map(BruteForce.Scored::id).toList();
    assertEquals(best.size(), hits.size());
    List<Integer> ids = hits.stream().map(BruteForce.Scored::id).toList();
    double recall = ids.stream().filter(best::contains).count() / (double) best.size();
    Answer answer = new Answer(ids, recall, ranked.size(), profiles);
    assertTrue(answer.approximate() || recall == 1);
    return answer;
  }

  private List<BruteForce.Scored> bestOfEachParent(List<BruteForce.Scored> ranked) {
    Set<Integer> seen = new HashSet<>();
    return ranked.stream().filter(child -> seen.add(parentOfChild.get(child.id()))).toList();
  }

  /** Adds a block of children that resemble each other, as the clips of one video do. */
  private void addFamily(TestIndex index, int parent, int size, float deviation)
      throws IOException {
    float[] center = target();
    List<Document> block = new ArrayList<>();
    for (Row child : rows(children.size(), size)) {
      for (int i = 0; i < center.length; i++) {
        child.vector()[i] = center[i] + 4 * deviation * child.vector()[i];
      }
      children.add(child);
      parentOfChild.put(child.id(), parent);
      block.add(CLIP.document(child));
    }
    block.add(new Document());
    block.getLast().add(new StringField(PARENT.field(), PARENT.text(), Field.Store.NO));
    block.forEach(
        document ->
            document.add(new StringField("family", Integer.toString(parent), Field.Store.NO)));
    index.writer().addDocuments(block);
  }
}
