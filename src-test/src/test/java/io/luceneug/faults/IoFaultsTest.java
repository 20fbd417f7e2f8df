package io.luceneug.faults;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.junit.Test;

/**
 * A failed flush or merge leaves the last commit whole. Closing the mock directory fails the test
 * if a handle is still open, and runs {@code CheckIndex}.
 */
public class IoFaultsTest extends IndexTestCase {
  private static final int DIMENSIONS = 16;

  private final UnifiedGraphVectorsFormat.Builder format;
  private final int committed;

  public IoFaultsTest(Parts parts) {
    format = parts.format().buildBeamWidth(8);
    // Only a graph can be forced on a segment of any size.
    committed = parts == Parts.CODES ? 400 : 60;
    if (parts != Parts.CODES) {
      format.tinySegmentThreshold(0);
    }
  }

  @ParametersFactory
  public static List<Object[]> parts() {
    return Arrays.stream(Parts.values()).map(parts -> new Object[] {parts}).toList();
  }

  @Test
  public void aDiskThatFillsAtAnyPointLosesNothing() throws IOException {
    int failures = 0;
    try (TestIndex index = committedIndex()) {
      MockDirectoryWrapper directory = (MockDirectoryWrapper) index.directory();
      for (long room = 1; ; room += 1 + room / 6 + random.nextInt(50)) {
        long limit = directory.sizeInBytes() + room;
        if (survives(
            index,
            () -> directory.setMaxSizeInBytes(limit),
            () -> directory.setMaxSizeInBytes(0))) {
          break;
        }
        failures++;
      }
    }
    assertAtLeast("the failures", 20, failures);
  }

  @Test
  public void anErrorAtAnyCallThatTheCodecMakesLosesNothing() throws IOException {
    try (TestIndex index = committedIndex()) {
      FailOncePerCallSite failure = new FailOncePerCallSite();
      ((MockDirectoryWrapper) index.directory()).failOn(failure);
      int failures = 0;
      do {
        while (!survives(index, failure::start, failure::clearDoFail)) {
          failures++;
        }
      } while (failure.rewind());
      assertEquals("no error may be swallowed", failure.sites.size(), failures);
      assertAtLeast("the failures", 20, failures);
    }
  }

  private TestIndex committedIndex() throws IOException {
    MockDirectoryWrapper directory = new MockDirectoryWrapper(random(), new ByteBuffersDirectory());
    directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    directory.setUseSlowOpenClosers(false);
    TestIndex index = new TestIndex(directory, CLIP, config(format));
    index.addSegment(rows(0, committed, DIMENSIONS));
    index.writer().close();
    return index;
  }

  /** Flushes and merges under a fault, rolls back, and returns whether the fault stayed away. */
  private boolean survives(TestIndex index, Runnable startFault, Runnable endFault)
      throws IOException {
    Directory directory = index.directory();
    Set<String> files = Set.of(directory.listAll());
    IndexWriter writer = new IndexWriter(directory, config(format));
    boolean survived = false;
    startFault.run();
    try {
      for (Row row : rows(committed, 30, DIMENSIONS)) {
        writer.addDocument(CLIP.document(row));
      }
      writer.forceMerge(1);
      survived = true;
    } catch (IOException e) {
      assertTrue(
          e.toString(),
          e instanceof MockDirectoryWrapper.FakeIOException || e.toString().contains("disk full"));
    } finally {
      endFault.run();
      writer.rollback();
    }
    assertEquals(0, ((MockDirectoryWrapper) directory).getFileHandleCount());
    // After a fault, Lucene leaves it to the next writer to delete the unfinished files.
    new IndexWriter(directory, config(format)).rollback();
    assertEquals(files, Set.of(directory.listAll()));
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(committed, reader.numDocs());
      index
          .truth()
          .check(
              new IndexSearcher(reader),
              Question.broad(target(DIMENSIONS), Relation.OVERLAPS, random));
    }
    return survived;
  }

  /** Fails the next call to the directory that comes through the codec by a path not yet failed. */
  private static final class FailOncePerCallSite extends MockDirectoryWrapper.Failure {
    private static final Pattern CODEC =
        Pattern.compile("io\\.luceneug\\.(segment|store|codes)\\.");

    final Set<List<String>> sites = new HashSet<>();

    /** Walking the stack for each byte is slow, so a run skips the calls that the last one saw. */
    private long skipped;

    private long calls;

    void start() {
      calls = 0;
      setDoFail();
    }

    /** Returns whether the last run skipped any calls. The next will not, since runs differ. */
    boolean rewind() {
      boolean didSkip = skipped > 0;
      skipped = 0;
      return didSkip;
    }

    @Override
    public void eval(MockDirectoryWrapper directory) throws IOException {
      if (!doFail || ++calls <= skipped) {
        return;
      }
      List<String> site =
          StackWalker.getInstance()
              .walk(
                  frames ->
                      frames
                          .filter(
                              frame ->
                                  CODEC.matcher(frame.getClassName()).lookingAt()
                                      || frame.getClassName().endsWith("SegmentMerger"))
                          .map(
                              frame ->
                                  frame.getClassName()
                                      + frame.getMethodName()
                                      + frame.getByteCodeIndex())
                          .toList());
      if (!site.isEmpty() && site.get(0).startsWith("io.luceneug") && sites.add(site)) {
        doFail = false;
        skipped = calls;
        throw new MockDirectoryWrapper.FakeIOException();
      }
    }
  }
}
