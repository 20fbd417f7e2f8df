package io.luceneug.bench.fuzz;

import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A short, blind run of what {@code bin/fuzz} runs at length. */
public class ParserFuzzerTest {
  private static final int INPUTS = 2000;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aDamagedFileIsReadOrRefusedByName() throws IOException {
    Random random = new Random(1);
    for (Parser parser : Parser.values()) {
      ParserFuzzer fuzzer = new ParserFuzzer(parser, folder.getRoot().toPath());
      List<byte[]> samples = fuzzer.samples();
      int refused = 0;
      for (int i = 0; i < INPUTS; i++) {
        byte[] sample = samples.get(i % samples.size());
        byte[] input = Arrays.copyOf(sample, sample.length - (i % 7 == 0 ? random.nextInt(9) : 0));
        input[random.nextInt(input.length)] = (byte) random.nextInt();
        refused += fuzzer.isRefused(input) ? 1 : 0;
      }
      assertTrue(parser + " refused " + refused, refused > 0 && refused < INPUTS);
    }
  }
}
