package io.luceneug.server;

import io.luceneug.interval.Relation;
import io.luceneug.testing.Answer;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.junit.Test;

public class ConcurrencyTest extends IndexTestCase {
  private static final int SEARCHERS = 3;

  @Test
  public void searchesDuringIndexingAndMergingGiveTheHitsOfASingleThread() throws Exception {
    checkSearchesDuringIndexing(Parts.GRAPH);
    checkSearchesDuringIndexing(Parts.CODES);
  }

  private void checkSearchesDuringIndexing(Parts parts) throws Exception {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setMergeFactor(3);
    IndexWriterConfig config =
        config(parts).setMergePolicy(policy).setMergeScheduler(new ConcurrentMergeScheduler());
    List<Question> questions =
        IntStream.range(0, 24)
            .mapToObj(i -> broad(Question.RELATIONS.get(i % 3)).amongMultiplesOf(i % 2))
            .toList();
    try (TestIndex index = index(CLIP, config);
        ExecutorService threads = Executors.newCachedThreadPool()) {
      index.addSegment(rows(0, 2000));
      for (int round = 0; round < 6; round++) {
        BruteForce truth = new BruteForce(CLIP, index.rows());
        IndexSearcher serial = index.searcher();
        IndexSearcher parallel = new IndexSearcher(serial.getIndexReader(), threads);
        List<Row> changes = rows(1800 + 400 * round, 600);
        Future<?> indexing =
            threads.submit(
                () -> {
                  index.addSegment(changes);
                  index.writer().maybeMerge();
                  return null;
                });
        Callable<List<List<BruteForce.Scored>>> search = () -> hits(parallel, questions);
        List<Future<List<List<BruteForce.Scored>>>> concurrent =
            threads.invokeAll(Collections.nCopies(SEARCHERS, search));
        indexing.get();

        List<List<BruteForce.Scored>> expected = hits(serial, questions);
        for (Future<List<List<BruteForce.Scored>>> actual : concurrent) {
          assertEquals(expected, actual.get());
        }
        Question everything = Question.of(target(), 10, Relation.OVERLAPS, Span.ALL);
        Answer answer = truth.check(parallel, everything, NARROW);
        assertTrue(parts == Parts.GRAPH ? answer.walked() : answer.scannedCodes());
      }
    }
  }

  private static List<List<BruteForce.Scored>> hits(
      IndexSearcher searcher, List<Question> questions) throws IOException {
    List<List<BruteForce.Scored>> hits = new ArrayList<>();
    for (Question question : questions) {
      hits.add(BruteForce.search(searcher, NARROW.apply(CLIP.query(question))));
      hits.add(BruteForce.search(searcher, CLIP.stockQuery(question.target(), 10, null)));
    }
    return hits;
  }
}
