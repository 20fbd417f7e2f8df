package io.luceneug.server;

import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.Allocation;
import io.luceneug.testing.IndexTestCase;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.junit.Test;

public class ManyFieldsTest extends IndexTestCase {
  private static final float[] VECTOR = {1, 2};
  private static final List<Interval> SET = List.of(Interval.at(1), Interval.at(5));

  @Test
  public void theWorkOfAMergeIsLinearInItsFieldsWithSetsOrRevisions() throws IOException {
    for (boolean revised : new boolean[] {false, true}) {
      long few = allocatedByMerge(50, revised);
      long many = allocatedByMerge(500, revised);
      assertTrue(many + " bytes against " + few, many < 13 * few);
    }
  }

  private static long allocatedByMerge(int fields, boolean revised) throws IOException {
    Document document = new Document();
    for (int i = 0; i < fields; i++) {
      List<Interval> intervals = revised ? List.of(Interval.at(3)) : SET;
      IntervalVectorFields.of("v" + i, VECTOR, VectorSimilarityFunction.EUCLIDEAN, intervals)
          .forEach(document::add);
      for (Field revision : revised ? IntervalFields.revision("v" + i, SET) : new Field[0]) {
        document.add(revision);
      }
    }
    try (Directory directory = new MMapDirectory(createTempDir());
        IndexWriter writer = new IndexWriter(directory, config())) {
      for (int segment = 0; segment < 2; segment++) {
        writer.addDocument(document);
        writer.flush();
      }
      long bytes = Allocation.of(() -> writer.forceMerge(1));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        for (String field : List.of("v0", "v" + (fields - 1))) {
          assertEquals(2, new IndexSearcher(reader).count(at(field, 5)));
          assertEquals(0, new IndexSearcher(reader).count(at(field, 3)));
        }
      }
      return bytes;
    }
  }

  private static Query at(String field, long point) {
    return IntervalKnnQuery.of(field, VECTOR, 10, Relation.OVERLAPS, Interval.at(point), null);
  }
}
