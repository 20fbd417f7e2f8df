package io.luceneug.server;

import io.luceneug.interval.Relation;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.RamUsageTester;
import org.junit.Test;

public class MemoryTest extends IndexTestCase {
  /** An edge on heap is an int for its target and bits. */
  private static final int BYTES_PER_EDGE = 4;

  @Test
  public void theWriterIsChargedForItsVectorsAndForTheGraphThatAFlushWillBuild()
      throws IOException {
    BuildLog log = new BuildLog();
    try (TestIndex index = index(CLIP, config(Parts.GRAPH).setInfoStream(log))) {
      for (Row row : rows(0, 2000)) {
        index.add(row);
      }
      double charged = index.writer().ramBytesUsed() / 2000.0;
      index.writer().flush();
      double needed =
          Vectors.DIMENSIONS * Float.BYTES
              + 2 * Long.BYTES
              + BYTES_PER_EDGE * log.last("meanDegree");
      assertAtLeast("the charge for each document", needed, charged);
      assertAtLeast("thrice the need", charged, 3 * needed);
      assertEquals(0, index.writer().ramBytesUsed());
    }
  }

  @Test
  public void theBufferLimitHolds() throws IOException {
    try (TestIndex index = index(CLIP, config().setRAMBufferSizeMB(0.5))) {
      for (Row row : rows(0, 1500)) {
        index.add(row);
        assertTrue(index.writer().ramBytesUsed() <= 1 << 19);
      }
      assertAtLeast("the segments", 3, index.searcher().getIndexReader().leaves().size());
    }
  }

  @Test
  public void aReadersHeapDoesNotGrowWithItsSegment() throws IOException {
    try (TestIndex index = index(CLIP, config(Parts.CODES_AND_GRAPH))) {
      index.addSegment(rows(0, 1100));
      index.addSegment(rows(1100, 4400));
      assertTrue(index.check(broad(Relation.OVERLAPS)).approximate());
      List<LeafReaderContext> leaves = index.searcher().getIndexReader().leaves();
      KnnVectorsReader small = ((CodecReader) leaves.get(0).reader()).getVectorReader();
      KnnVectorsReader large = ((CodecReader) leaves.get(1).reader()).getVectorReader();
      assertEquals(heapOf(small), heapOf(large), 1024.0);

      FieldInfo info = leaves.get(1).reader().getFieldInfos().fieldInfo("clip");
      assertEquals(
          (double) index.directory().fileLength("_1_UnifiedGraph_0.ugd"),
          large.getOffHeapByteSize(info).get("ugd").doubleValue(),
          256.0);
    }
  }

  private static double heapOf(KnnVectorsReader reader) {
    return RamUsageTester.ramUsed(
        reader,
        new RamUsageTester.Accumulator() {
          @Override
          public long accumulateObject(
              Object object,
              long shallowSize,
              Map<java.lang.reflect.Field, Object> fields,
              Collection<Object> queue) {
            // Files and their directory are shared, and are no part of the reader.
            return object instanceof IndexInput || object instanceof Directory
                ? 0
                : super.accumulateObject(object, shallowSize, fields, queue);
          }
        });
  }
}
