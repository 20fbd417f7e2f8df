package io.luceneug.server;

import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.DataAccessHint;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.PreloadHint;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.junit.Test;

/** How the reader opens and checks its files. */
public class FileHintsTest extends IndexTestCase {
  @Test
  public void theFileThatEverySearchReadsAsksToBePreloaded() throws IOException {
    Set<String> preloaded = new HashSet<>();
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            if (context.hints().contains(PreloadHint.INSTANCE)) {
              preloaded.add(IndexFileNames.getExtension(name));
            }
            return super.openInput(name, context);
          }
        };
    try (TestIndex index = new TestIndex(directory, CLIP, config())) {
      index.addSegment(rows(0, 10));
      index.searcher();
    }
    assertTrue(preloaded.toString(), preloaded.contains("ugd") && !preloaded.contains("vec"));
  }

  @Test
  public void theFullVectorsAreOpenedForReadingAtRandom() throws IOException {
    Set<String> atRandom = new HashSet<>();
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            if (context.hints().contains(DataAccessHint.RANDOM)) {
              atRandom.add(IndexFileNames.getExtension(name));
            }
            return super.openInput(name, context);
          }
        };
    try (TestIndex index = new TestIndex(directory, CLIP, config())) {
      index.addSegment(rows(0, 10));
      index.searcher();
    }
    assertTrue(atRandom.toString(), atRandom.containsAll(Set.of("vec", "ugd")));
  }

  @Test
  public void eachMergeVerifiesAFileOnceAndAdvisesReadingItInOrder() throws IOException {
    List<String> events = new ArrayList<>();
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            return new Watched(
                super.openInput(name, context),
                IndexFileNames.getExtension(name),
                new AtomicReference<>(context),
                events);
          }
        };
    try (TestIndex index = new TestIndex(directory, CLIP, config())) {
      index.addSegment(rows(0, 10));
      SegmentReader segment =
          (SegmentReader) index.searcher().getLeafContexts().getFirst().reader();
      for (int merge = 0; merge < 2; merge++) {
        events.clear();
        KnnVectorsReader merging = segment.getVectorReader().getMergeInstance();
        List<String> advice = List.copyOf(events);
        events.clear();
        merging.checkIntegrity();
        assertEquals(
            List.of("vec verified in order", "ugd verified in order", "ugd at random"), events);
        merging.finishMerge();
        // From 10.6 on, Lucene gives a merge an input of its own, and leaves this one's advice
        // alone.
        if (!Version.LATEST.onOrAfter(Version.fromBits(10, 6, 0))) {
          assertEquals("vec in order", advice.getLast());
          assertEquals("vec at random", events.getLast());
        }
      }
    }
  }

  @Test
  public void aMergeVerifiesAReaderThatHasOutlivedItsFiles() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        TestIndex target = index(CLIP, config())) {
      addOneDocument(directory);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        SegmentReader segment = (SegmentReader) reader.leaves().getFirst().reader();
        IOUtils.deleteFiles(directory, List.of(directory.listAll()));
        target.writer().addIndexes(segment);
        addOneDocument(directory); // Another segment takes the same names.
        target.writer().addIndexes(segment);
        IOUtils.close(directory);
        target.writer().addIndexes(segment);
      }
      assertEquals(3, target.searcher().count(CLIP.stockQuery(target(), 10, null)));
    }
  }

  private void addOneDocument(Directory directory) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config())) {
      writer.addDocument(CLIP.document(rows(0, 1).getFirst()));
    }
  }

  /**
   * Notes each change of advice, and under which advice a file is read to its end.
   *
   * <p>Clones share their advice, as they share a mapping.
   */
  private static final class Watched extends FilterIndexInput {
    private final String extension;
    private final AtomicReference<IOContext> context;
    private final List<String> events;

    Watched(
        IndexInput in, String extension, AtomicReference<IOContext> context, List<String> events) {
      super(extension, in);
      this.extension = extension;
      this.context = context;
      this.events = events;
    }

    @Override
    public IndexInput clone() {
      return new Watched(in.clone(), extension, context, events);
    }

    /** Only a checksum reads a file's body through the input itself; all else takes slices. */
    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      long body = length() - CodecUtil.footerLength();
      if (getFilePointer() < body && getFilePointer() + length >= body) {
        events.add(extension + " verified" + advice());
      }
      super.readBytes(bytes, offset, length);
    }

    @Override
    public void updateIOContext(IOContext context) {
      this.context.set(context);
      events.add(extension + advice());
    }

    /**
     * From 10.6 on, Lucene asks this before it opens a file again. It overrides nothing in 10.5.
     */
    @SuppressWarnings({"MissingOverride", "EffectivelyPrivate", "UnusedMethod", "UnusedVariable"})
    public boolean isEfficientFor(IOContext other) {
      return false;
    }

    private String advice() {
      return context.get().hints().contains(DataAccessHint.RANDOM) ? " at random" : " in order";
    }
  }
}
