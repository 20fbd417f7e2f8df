package io.luceneug.awkward;

import io.luceneug.interval.Relation;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.junit.Test;

/** A high threshold finds duplicates, though a code then errs only by the target's rounding. */
public class CopiesOfTheTargetTest extends IndexTestCase {
  private static final int SIZE = 1000;
  private static final int SEARCHES = 200;

  @Test
  public void aThresholdJustBelowTheBestScoreFindsTheCopyInAnyDimension() throws IOException {
    for (int dimension : new int[] {64, 768, 4096}) {
      try (TestIndex index = index(CLIP, config())) {
        for (int id = 0; id < SIZE; id++) {
          index.add(new Row(id, Cloud.normal(dimension, 1, random), Span.ALL));
        }
        int found = 0;
        for (Row row : index.rows().subList(0, SEARCHES)) {
          Question question = Question.of(row.vector(), 1, Relation.WITHIN, Span.ALL);
          Query copies = CLIP.query(question).withMinSimilarity(0.999f);
          found += index.searcher().count(copies);
        }
        assertAtLeast("recall in " + dimension + " dimensions", 0.97, found / (double) SEARCHES);
      }
    }
  }
}
