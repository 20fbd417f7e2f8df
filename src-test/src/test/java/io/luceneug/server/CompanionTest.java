package io.luceneug.server;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Test;

/** The intervals' own vector field reads the same whether it is stored or rebuilt from the keys. */
public class CompanionTest extends IndexTestCase {
  private static final String COMPANION = "clip#interval";

  @Test
  public void itIsStoredOnlyBesideVectorsWithoutIntervals() throws IOException {
    check(config(Parts.CODES));
  }

  @Test
  public void itFollowsItsDocumentsThroughAnIndexSort() throws IOException {
    Sort byId = new Sort(new SortField(Row.ID, SortField.Type.LONG, true));
    check(config(Parts.GRAPH).setIndexSort(byId));
  }

  private void check(IndexWriterConfig config) throws IOException {
    try (TestIndex index = index(CLIP, config)) {
      List<Row> rows = rows(0, 1000, 8);
      rows.set(3, new Row(3, null, null));
      rows.set(4, new Row(4, target(8), Span.ALL));
      rows.set(700, new Row(700, target(8), null));
      index.addSegment(rows.subList(0, 500));
      index.addSegment(rows.subList(500, 1000));
      assertCompanions(index, List.of(false, true));
      index.writer().forceMerge(1);
      assertCompanions(index, List.of(true));
      index.deleteIf(row -> row.id() % 7 == 0);
      index.writer().forceMerge(1);
      assertCompanions(index, List.of(false));
    }
  }

  private void assertCompanions(TestIndex index, List<Boolean> expected) throws IOException {
    index.writer().commit();
    TestUtil.checkIndex(index.directory());
    Map<Integer, Span> spans = new HashMap<>();
    index.rows().stream()
        .filter(row -> row.span() != null)
        .forEach(row -> spans.put(row.id(), row.span()));
    List<Boolean> stored = new ArrayList<>();
    for (LeafReaderContext leaf : index.searcher().getLeafContexts()) {
      SegmentReader segment = (SegmentReader) leaf.reader();
      ByteVectorValues values = segment.getByteVectorValues(COMPANION);
      KnnVectorValues.DocIndexIterator docs = values.iterator();
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        assertEquals(docs.docID(), values.ordToDoc(docs.index()));
        Span span = spans.remove(Row.idOf(segment, docs.docID()));
        Interval interval = IntervalSchema.decode(values.vectorValue(docs.index()), 0);
        assertEquals(span, new Span(interval.encodedStart(), interval.encodedEnd()));
      }
      long flat = index.directory().fileLength(segment.getSegmentName() + "_UnifiedGraph_0.vec");
      stored.add(flat >= values.size() * (8L * Float.BYTES + 2 * Long.BYTES));
    }
    assertEquals(Map.of(), spans);
    assertEquals(expected, stored);
    index.check(Question.broad(target(8), Relation.WITHIN, random));
  }
}
