package io.luceneug.fuzz;

import io.luceneug.testing.IndexTestCase;
import java.io.IOException;
import org.junit.Test;

/** A short, blind run of what {@code bin/fuzz} runs at length. */
public class SegmentFuzzerTest extends IndexTestCase {
  private static final int INPUTS = 10_000;

  @Test
  public void damageToVersion0IsRefusedOrSurvived() throws IOException {
    fuzz(new SegmentFuzzer(0));
  }

  @Test
  public void damageToVersion1IsRefusedOrSurvived() throws IOException {
    fuzz(new SegmentFuzzer(1));
  }

  @Test
  public void damageToVersion2IsRefusedOrSurvived() throws IOException {
    fuzz(new SegmentFuzzer(2));
  }

  @Test
  public void damageToVersion3IsRefusedOrSurvived() throws IOException {
    fuzz(new SegmentFuzzer(3));
  }

  private void fuzz(SegmentFuzzer fuzzer) {
    int refused = 0;
    for (int i = 0; i < INPUTS; i++) {
      byte[] input = new byte[2 + 3 * (1 + random.nextInt(1 + random.nextInt(8)))];
      random.nextBytes(input);
      refused += fuzzer.isRefused(input) ? 1 : 0;
    }
    assertTrue(refused + " refused", refused > INPUTS / 10 && refused < INPUTS * 9 / 10);
    for (int search = 0; search < 256; search++) {
      assertFalse(fuzzer.isRefused(new byte[] {(byte) search, 0}));
    }
  }
}
