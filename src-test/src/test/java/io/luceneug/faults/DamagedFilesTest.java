package io.luceneug.faults;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import io.luceneug.testing.IndexImage;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Row;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.junit.Before;
import org.junit.Test;

/** Damage to any file of the format, its own or the flat format's, is reported as damage. */
public class DamagedFilesTest extends IndexTestCase {
  private static final List<String> EXTENSIONS = List.of("ugm", "ugd", "vemf", "vec");

  /** Covers a header and a footer. */
  private static final int BYTES_AT_EACH_END = 70;

  private static final int BYTES_BETWEEN = 100;

  private final Parts parts;
  private IndexImage image;

  public DamagedFilesTest(Parts parts) {
    this.parts = parts;
  }

  @ParametersFactory
  public static List<Object[]> parts() {
    return Arrays.stream(Parts.values()).map(parts -> new Object[] {parts}).toList();
  }

  @Before
  public void build() throws IOException {
    List<Row> rows = rows(0, 420, 4);
    rows.set(3, new Row(3, null, null));
    if (parts == Parts.GRAPH) {
      // A vector without an interval makes the flat files hold the others' intervals too.
      rows.set(4, new Row(4, rows.get(4).vector(), null));
    }
    image = new IndexImage(parts.format().build(), rows);
  }

  @Test
  public void aFlippedBitIsFoundOnOpeningOrByCheckIntegrity() throws IOException {
    for (String extension : EXTENSIONS) {
      for (int position : positions(extension)) {
        for (int mask : new int[] {1 << random.nextInt(7), 0x80}) {
          byte[] bytes = image.file(extension);
          bytes[position] ^= (byte) mask;
          assertCorrupt(extension + " at " + position + " ^ " + mask, extension, bytes);
        }
      }
    }
  }

  @Test
  public void aMissingByteOrTailIsFoundOnOpeningOrByCheckIntegrity() throws IOException {
    for (String extension : EXTENSIONS) {
      byte[] whole = image.file(extension);
      for (int position : positions(extension)) {
        assertCorrupt(extension + " cut at " + position, extension, Arrays.copyOf(whole, position));
        byte[] shorter = Arrays.copyOf(whole, whole.length - 1);
        System.arraycopy(whole, position + 1, shorter, position, shorter.length - position);
        assertCorrupt(extension + " without byte " + position, extension, shorter);
      }
    }
  }

  @Test
  public void aMergeNeverCopiesDamage() throws IOException {
    for (String extension : List.of("ugd", "vec")) {
      byte[] bytes = image.file(extension);
      bytes[bytes.length / 3] ^= 1;
      try (TestIndex index = new TestIndex(image.with(extension, bytes), CLIP, config())) {
        index.addSegment(rows(1000, 10, 4));
        index.writer().commit();
        expectThrows(CorruptIndexException.class, () -> index.writer().forceMerge(1));
        assertEquals(2, SegmentInfos.readLatestCommit(index.directory()).size());
      }
      try (Directory damaged = image.with(extension, bytes);
          DirectoryReader reader = DirectoryReader.open(damaged);
          TestIndex index = index(CLIP, config())) {
        expectThrows(
            CorruptIndexException.class,
            () -> index.writer().addIndexes((CodecReader) getOnlyLeafReader(reader)));
      }
    }
  }

  @Test
  public void aNewerVersionIsRefusedAsTooNew() throws IOException {
    for (String extension : List.of("ugm", "ugd")) {
      byte[] bytes = image.file(extension);
      int version = Integer.BYTES + 1 + bytes[Integer.BYTES];
      ByteBuffer.wrap(bytes).putInt(version, ByteBuffer.wrap(bytes).getInt(version) + 1);
      try (Directory directory = image.with(extension, IndexImage.repairChecksum(bytes))) {
        expectThrows(IndexFormatTooNewException.class, () -> DirectoryReader.open(directory));
      }
    }
  }

  @Test
  public void aFileOfAnotherSegmentIsRefused() throws IOException {
    IndexImage other = new IndexImage(parts.format().build(), rows(0, 420, 4));
    for (String extension : List.of("ugm", "ugd")) {
      assertCorrupt(extension, extension, other.file(extension));
    }
  }

  private int[] positions(String extension) {
    int length = image.file(extension).length;
    return IntStream.range(0, length)
        .filter(
            at ->
                at < BYTES_AT_EACH_END
                    || at >= length - BYTES_AT_EACH_END
                    || random.nextInt(length) < BYTES_BETWEEN)
        .toArray();
  }

  private void assertCorrupt(String damage, String extension, byte[] contents) throws IOException {
    try (Directory directory = image.with(extension, contents)) {
      expectThrows(
          CorruptIndexException.class,
          damage + " went unnoticed",
          () -> {
            try (DirectoryReader reader = DirectoryReader.open(directory)) {
              getOnlyLeafReader(reader).checkIntegrity();
            }
          });
    }
  }
}
