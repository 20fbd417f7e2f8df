package io.luceneug.faults;

import io.luceneug.interval.Relation;
import io.luceneug.testing.BruteForce;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Test;

public class KillTest extends IndexTestCase {

  @Test
  public void afterKillNineTheLastCommitOpensWholeAndIndexingGoesOn() throws Exception {
    Path path = createTempDir();
    for (Parts parts : Parts.values()) {
      int acknowledged = runAndKill(path, parts);
      try (Directory directory = new MMapDirectory(path);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        TestUtil.checkIndex(directory);
        assertAtLeast("the documents", acknowledged, reader.numDocs());
        assertEquals(0, reader.numDocs() % EndlessIndexer.BATCH);
        BruteForce truth =
            new BruteForce(
                CLIP,
                IntStream.range(0, reader.numDocs())
                    .mapToObj(id -> EndlessIndexer.committed(id, reader.numDocs()))
                    .toList());
        IndexSearcher searcher = new IndexSearcher(reader);
        truth.check(searcher, Question.of(target(), Integer.MAX_VALUE, Relation.WITHIN, Span.ALL));
        truth.checkBroad(searcher, 6, this::target, random, NARROW);
      }
    }
  }

  /** Returns the number of documents that the process had reported as committed. */
  private int runAndKill(Path path, Parts parts) throws Exception {
    Process indexer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                EndlessIndexer.class.getName(),
                path.toString(),
                parts.name())
            .redirectErrorStream(true)
            .start();
    try (BufferedReader output = indexer.inputReader(StandardCharsets.UTF_8)) {
      List<String> lines = new ArrayList<>();
      int acknowledged = 0;
      for (int commits = 0; commits < 3; ) {
        String line = output.readLine();
        assertNotNull("the indexer ended: " + lines, line);
        lines.add(line);
        if (line.startsWith(EndlessIndexer.COMMITTED)) {
          acknowledged = Integer.parseInt(line.substring(EndlessIndexer.COMMITTED.length()));
          commits++;
        }
      }
      Thread.sleep(random.nextInt(300));
      assertTrue(indexer.isAlive());
      indexer.toHandle().destroyForcibly();
      return acknowledged;
    } finally {
      indexer.destroyForcibly().waitFor();
    }
  }
}
