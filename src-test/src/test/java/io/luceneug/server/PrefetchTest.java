package io.luceneug.server;

import io.luceneug.interval.Relation;
import io.luceneug.search.SegmentProfile;
import io.luceneug.testing.Answer;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.BitSet;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.junit.Test;

/** A full vector that is read unasked, and is not in memory, brings a whole readahead with it. */
public class PrefetchTest extends IndexTestCase {
  private static final int ROWS = 12_000;
  private static final int DIMENSIONS = 128;
  private static final int VECTOR_BYTES = DIMENSIONS * Float.BYTES;

  /** These three hold positions in the file of full vectors. */
  private final BitSet asked = new BitSet();

  private final BitSet read = new BitSet();
  private final BitSet readUnasked = new BitSet();

  @Test
  public void anApproximateSearchAsksForEachFullVectorBeforeItReadsIt() throws IOException {
    try (TestIndex index = watchedIndex(ROWS)) {
      for (int i = 0; i < 5; i++) {
        Answer wide = checkReads(index, Span.ALL);
        assertTrue(wide.walked());
        assertTrue(floatsRead(wide) < ROWS / 100);
        Answer narrow = checkReads(index, new Span(0, Spans.RANGE / 2));
        assertTrue(narrow.scannedCodes());
        assertTrue(floatsRead(narrow) < ROWS / 100);
      }
    }
  }

  @Test
  public void soDoesTheScanOfAFewMatches() throws IOException {
    try (TestIndex index = watchedIndex(2000)) {
      Answer answer = checkReads(index, new Span(0, Spans.RANGE / 5));
      assertFalse(answer.approximate());
      assertEquals(answer.matches(), floatsRead(answer));
    }
  }

  /** Searches, and checks that just the vectors that were scored were asked for, and then read. */
  private Answer checkReads(TestIndex index, Span window) throws IOException {
    var searcher = index.searcher();
    Question question = Question.of(target(DIMENSIONS), 10, Relation.WITHIN, window);
    // Checking an answer may read vectors of its own, so the watched search is a second one.
    Answer answer = index.check(question);
    asked.clear();
    read.clear();
    readUnasked.clear();
    assertEquals(10, searcher.search(CLIP.query(question), 10).scoreDocs.length);
    assertEquals("bytes read before they were asked for", 0, readUnasked.cardinality());
    assertEquals("bytes read", floatsRead(answer) * VECTOR_BYTES, read.cardinality());
    assertEquals("bytes asked for", read.cardinality(), asked.cardinality());
    return answer;
  }

  private static long floatsRead(Answer answer) {
    return answer.profiles().stream().mapToLong(SegmentProfile::floatsRead).sum();
  }

  private TestIndex watchedIndex(int rows) throws IOException {
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            IndexInput input = super.openInput(name, context);
            return name.endsWith(".vec") ? new Watched(input, 0) : input;
          }
        };
    TestIndex index = new TestIndex(directory, CLIP, config(Parts.CODES_AND_GRAPH));
    index.addSegment(rows(0, rows, DIMENSIONS));
    return index;
  }

  /** The file of full vectors, or a slice of it that begins at {@code base}. */
  private final class Watched extends FilterIndexInput {
    private final long base;

    Watched(IndexInput in, long base) {
      super(in.toString(), in);
      this.base = base;
    }

    @Override
    public void prefetch(long offset, long length) {
      asked.set((int) (base + offset), (int) (base + offset + length));
    }

    @Override
    public byte readByte() throws IOException {
      note(1);
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      note(length);
      in.readBytes(bytes, offset, length);
    }

    @Override
    public void readFloats(float[] floats, int offset, int length) throws IOException {
      note(length * Float.BYTES);
      in.readFloats(floats, offset, length);
    }

    private void note(int length) {
      int from = (int) (base + getFilePointer());
      read.set(from, from + length);
      if (asked.get(from, from + length).cardinality() < length) {
        readUnasked.set(from, from + length);
      }
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new Watched(in.slice(description, offset, length), base + offset);
    }

    @Override
    public IndexInput clone() {
      return new Watched(in.clone(), base);
    }
  }
}
