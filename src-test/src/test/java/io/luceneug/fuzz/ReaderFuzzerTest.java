package io.luceneug.fuzz;

import static io.luceneug.fuzz.ReaderFuzzer.CUT;
import static io.luceneug.fuzz.ReaderFuzzer.DATA_FILE;
import static io.luceneug.fuzz.ReaderFuzzer.MERGE;
import static io.luceneug.fuzz.ReaderFuzzer.QUANTIZED;
import static io.luceneug.fuzz.ReaderFuzzer.REPAIR_CHECKSUM;

import io.luceneug.testing.IndexTestCase;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.Test;

/** Damage that no checksum reveals ends in an {@code IOException} or in hits, and nothing else. */
public class ReaderFuzzerTest extends IndexTestCase {

  @Test
  public void anUndamagedIndexIsSearchedAndMerged() {
    assertFalse(ReaderFuzzer.isRefused(input(MERGE)));
    assertFalse(ReaderFuzzer.isRefused(input(MERGE | QUANTIZED | DATA_FILE | REPAIR_CHECKSUM)));
  }

  @Test
  public void aHeaderThatClaimsANameOfTwoGigabytesIsRefusedUnread() {
    for (int file : new int[] {0, DATA_FILE}) {
      assertTrue(
          ReaderFuzzer.isRefused(
              input(
                  file | REPAIR_CHECKSUM,
                  edit(4, 0xF0),
                  edit(5, 0xFF),
                  edit(6, 0xFF),
                  edit(7, 0xFF),
                  edit(8, 7))));
    }
  }

  @Test
  public void aFileThatEndsEarlyWithAGoodFooterIsRefused() {
    for (int position = 0; position < 100; position += 3) {
      assertTrue(ReaderFuzzer.isRefused(input(CUT | REPAIR_CHECKSUM, edit(position, 0))));
      assertTrue(
          ReaderFuzzer.isRefused(input(CUT | REPAIR_CHECKSUM | DATA_FILE, edit(position, 0))));
    }
  }

  @Test
  public void randomDamageIsRefusedOrSurvived() {
    int refused = 0;
    for (int i = 0; i < 250; i++) {
      int flags =
          REPAIR_CHECKSUM
              | (random.nextInt(8) & (DATA_FILE | QUANTIZED))
              | (i % 10 == 0 ? MERGE : 0);
      int[] edits = random.ints((flags & DATA_FILE) == 0 ? 1 : 200).toArray();
      refused += ReaderFuzzer.isRefused(input(flags, edits)) ? 1 : 0;
    }
    assertTrue(refused + " refused", refused > 0 && refused < 250);
  }

  private static int edit(int position, int value) {
    return position << Byte.SIZE | value;
  }

  private static byte[] input(int flags, int... edits) {
    ByteBuffer input = ByteBuffer.allocate(1 + Integer.BYTES * edits.length).put((byte) flags);
    Arrays.stream(edits).forEach(input::putInt);
    return input.array();
  }
}
