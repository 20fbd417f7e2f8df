package io.luceneug.server;

import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.DataAccessHint;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.PreloadHint;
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
            return new Watched(super.openInput(name, context), name, events);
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
        assertEquals(1, Collections.frequency(events, "ugd cloned"));
        assertEquals(1, Collections.frequency(events, "vec cloned"));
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

  /** A checksum is verified on a clone. */
  private static final class Watched extends FilterIndexInput {
    private final String extension;
    private final List<String> events;

    Watched(IndexInput in, String name, List<String> events) {
      super(name, in);
      extension = IndexFileNames.getExtension(name);
      this.events = events;
    }

    @Override
    public IndexInput clone() {
      events.add(extension + " cloned");
      return in.clone();
    }

    @Override
    public void updateIOContext(IOContext context) {
      boolean inOrder = context.hints().contains(DataAccessHint.SEQUENTIAL);
      events.add(extension + (inOrder ? " in order" : " at random"));
    }
  }
}
