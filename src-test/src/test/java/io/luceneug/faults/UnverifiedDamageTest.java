package io.luceneug.faults;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import io.luceneug.interval.Relation;
import io.luceneug.testing.IndexImage;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Question;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.junit.Before;
import org.junit.Test;

/**
 * A search does not verify the data file's checksum, and a forged checksum passes anywhere. Damage
 * in any part may then cost hits, but ends in hits or in a report of damage, and in nothing else.
 */
public class UnverifiedDamageTest extends IndexTestCase {
  /** Enough for a layer above the base. */
  private static final int SIZE = 1200;

  private static final int DIMENSIONS = 16;
  private static final int STRETCHES = 80;

  private final Parts parts;
  private IndexImage image;

  public UnverifiedDamageTest(Parts parts) {
    this.parts = parts;
  }

  @ParametersFactory
  public static List<Object[]> parts() {
    return Arrays.stream(Parts.values()).map(parts -> new Object[] {parts}).toList();
  }

  @Before
  public void build() throws IOException {
    image = new IndexImage(parts.format().build(), rows(0, SIZE, DIMENSIONS));
  }

  @Test
  public void anyStretchOfTheDataMayBeOverwritten() throws IOException {
    int length = image.file("ugd").length;
    int refused = 0;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      int from = stretch * length / STRETCHES;
      int to = (stretch + 1) * length / STRETCHES;
      // As floats, the first is not a number, and the second is nearly the greatest.
      for (IntSupplier filler :
          List.<IntSupplier>of(() -> 0xFF, () -> 0x7F, () -> 0, random::nextInt)) {
        byte[] bytes = image.file("ugd");
        for (int at = from; at < to; at++) {
          bytes[at] = (byte) filler.getAsInt();
        }
        refused += isRefused("ugd", bytes, "from " + from + " to " + to) ? 1 : 0;
      }
    }
    assertTrue(refused + " refused", refused > 0 && refused < 4 * STRETCHES);
  }

  @Test
  public void anyByteOfTheMetadataMayChange() throws IOException {
    int length = image.file("ugm").length;
    int refused = 0;
    for (int at = 0; at < length; at++) {
      int mask = random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt(1, 256);
      byte[] bytes = image.file("ugm");
      bytes[at] ^= (byte) mask;
      refused += isRefused("ugm", bytes, "at " + at + " ^ " + mask) ? 1 : 0;
    }
    assertTrue(refused + " refused", refused > 0 && refused < length);
  }

  private boolean isRefused(String extension, byte[] contents, String damage) throws IOException {
    try (Directory directory = image.with(extension, IndexImage.repairChecksum(contents));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      float[] target = target(DIMENSIONS);
      for (Relation relation : Relation.values()) {
        Question question = Question.broad(target, relation, random).withK(3);
        searcher.search(NARROW.apply(CLIP.query(question)), 3);
        searcher.search(CLIP.query(question.amongMultiplesOf(3)), 3);
        searcher.count(CLIP.condition(question));
      }
      searcher.search(CLIP.stockQuery(target, 3, null), 3);
      return false;
    } catch (CorruptIndexException | IndexFormatTooNewException | IndexFormatTooOldException e) {
      return true;
    } catch (IOException | RuntimeException | AssertionError e) {
      throw new AssertionError(extension + " " + damage, e);
    }
  }
}
