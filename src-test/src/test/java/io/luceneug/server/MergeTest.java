package io.luceneug.server;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.BuildLog;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

public class MergeTest extends IndexTestCase {

  @Test
  public void aMergeReusesTheLargestGraphAndReportsItsWork() throws IOException {
    BuildLog log = new BuildLog();
    try (TestIndex index = index(CLIP, config(Parts.GRAPH).setInfoStream(log))) {
      index.addSegment(rows(0, 20));
      assertEquals("a tiny segment gets no graph", 0, log.graphs());
      index.addSegment(rows(20, 500));
      index.addSegment(rows(520, 3000));
      double afresh = log.last("distances");
      assertEquals(0, log.last("reused"), 0);
      index.deleteIf(row -> row.id() >= 3500);

      index.writer().forceMerge(1);
      assertEquals(3, log.graphs());
      assertEquals(3500, log.last("nodes"), 0);
      assertEquals(2980, log.last("reused"), 0);
      assertEquals(500, log.last("guided"), 0);
      assertTrue("less work than the smaller graph took afresh", log.last("distances") < afresh);
      assertAtLeast("the greatest degree", log.last("meanDegree"), log.last("maxDegree"));
      assertAtLeast("the mean degree", 4, log.last("meanDegree"));
      assertAtLeast("the time", 1, log.last("millis"));
      assertAtLeast("recall", 0.95, recallOfWalks(index, 45, DEFAULTS));
    }
  }

  @Test
  public void aReusedGraphFollowsItsDocumentsThroughAnIndexSort() throws IOException {
    BuildLog log = new BuildLog();
    Sort byId = new Sort(new SortField(Row.ID, SortField.Type.LONG, true));
    try (TestIndex index = index(CLIP, config(Parts.GRAPH).setIndexSort(byId).setInfoStream(log))) {
      List<Row> rows = rows(0, 4000);
      Collections.shuffle(rows, random);
      for (int id = 1; id < 4000; id += 40) {
        rows.set(id, new Row(rows.get(id).id(), null, null));
      }
      index.addSegment(rows.subList(0, 3200));
      index.addSegment(rows.subList(3200, 4000));
      index.writer().forceMerge(1);
      assertEquals(3120, log.last("reused"), 0);
      assertAtLeast("recall", 0.95, recallOfWalks(index, 45, DEFAULTS));
    }
  }

  @Test
  public void theSameInputGivesTheSameBytesOnOneThreadAndOnTwo() throws IOException {
    List<Row> rows = rows(0, 3000);
    List<BytesRef> alone = graphFiles(rows, Runnable::run);
    AtomicInteger tasks = new AtomicInteger();
    try (ExecutorService second = Executors.newSingleThreadExecutor()) {
      Executor counted =
          task -> {
            tasks.incrementAndGet();
            second.execute(task);
          };
      assertEquals(2, alone.size());
      assertTrue(alone.equals(graphFiles(rows, counted)));
    }
    assertTrue(tasks.get() > 0 || Runtime.getRuntime().availableProcessors() == 1);
  }

  /** Lucene 16367. Work is counted in log lines, so a slow machine cannot pass for a stop. */
  @Test
  public void rollbackStopsAGraphThatIsBeingBuiltAndKeepsTheLastCommit() throws Exception {
    UnifiedGraphVectorsFormat.Builder format = UnifiedGraphVectorsFormat.builder();
    try (TestIndex index = index(CLIP, config(format.tinySegmentThreshold(Integer.MAX_VALUE)))) {
      index.addSegment(rows(0, 8000));
      index.addSegment(rows(8000, 8000));
      BuildLog log = new BuildLog();
      ConcurrentMergeScheduler scheduler = new ConcurrentMergeScheduler();
      scheduler.setMaxMergesAndThreads(3, 2);
      // With this beam, the graph would take a minute or more.
      index.reconfigure(
          config(format.tinySegmentThreshold(0).buildBeamWidth(4096))
              .setInfoStream(log)
              .setMergeScheduler(scheduler));
      Set<String> committed = Set.of(index.directory().listAll());
      index.writer().forceMerge(1, false);
      while (!aThreadIsBuildingAGraph()) {
        assertTrue(index.writer().isOpen() && log.graphs() == 0);
        Thread.sleep(10);
      }

      index.writer().rollback();
      assertEquals(0, log.graphs());
      assertEquals(committed, Set.of(index.directory().listAll()));
      try (DirectoryReader reader = DirectoryReader.open(index.directory())) {
        assertEquals(16_000, reader.numDocs());
        index.truth().check(new IndexSearcher(reader), broad(Relation.WITHIN));
      }
    }
  }

  private static boolean aThreadIsBuildingAGraph() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().equals("io.luceneug.graph.construction.Workers"));
  }

  /** Returns the merged graph's files without their headers and footers, which hold a random id. */
  private static List<BytesRef> graphFiles(List<Row> rows, Executor executor) throws IOException {
    MergeScheduler scheduler =
        new SerialMergeScheduler() {
          @Override
          public Executor getIntraMergeExecutor(MergePolicy.OneMerge merge) {
            return executor;
          }
        };
    try (TestIndex index = index(CLIP, config(Parts.GRAPH).setMergeScheduler(scheduler))) {
      index.addSegment(rows.subList(0, 1200));
      index.addSegment(rows.subList(1200, 2100));
      index.addSegment(rows.subList(2100, 3000));
      index.writer().forceMerge(1);
      List<BytesRef> files = new ArrayList<>();
      for (String name : index.directory().listAll()) {
        if (name.endsWith(".ugd") || name.endsWith(".ugm")) {
          try (IndexInput input = index.directory().openInput(name, IOContext.READONCE)) {
            input.seek(CodecUtil.readIndexHeader(input).length);
            byte[] body =
                new byte
                    [(int) (input.length() - input.getFilePointer()) - CodecUtil.footerLength()];
            input.readBytes(body, 0, body.length);
            files.add(new BytesRef(body));
          }
        }
      }
      return files;
    }
  }
}
