package io.luceneug.bench.fuzz;

import io.luceneug.bench.data.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Reads each input as a file of one kind. {@code bin/fuzz} runs it under Jazzer. The only failure
 * allowed is an {@link InputException} that names the file.
 */
public final class ParserFuzzer {
  private static ParserFuzzer underJazzer;

  private final Parser parser;
  private final Path file;

  ParserFuzzer(Parser parser, Path folder) {
    this.parser = parser;
    file = folder.resolve("input." + parser.name().toLowerCase(Locale.ROOT));
  }

  /** Called by Jazzer, with the kind of file and a folder. Adds samples to the corpus there. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    Path folder = Path.of(args[1]);
    underJazzer = new ParserFuzzer(Parser.valueOf(args[0].toUpperCase(Locale.ROOT)), folder);
    for (byte[] sample : underJazzer.samples()) {
      Files.write(folder.resolve("corpus").resolve("sample" + Arrays.hashCode(sample)), sample);
    }
  }

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    underJazzer.isRefused(input);
  }

  List<byte[]> samples() throws IOException {
    return parser.samples(file);
  }

  boolean isRefused(byte[] input) throws IOException {
    // Some file systems write to the disk at once when a file is emptied and filled again.
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.write(ByteBuffer.wrap(input));
      channel.truncate(input.length);
    }
    try {
      parser.read(file);
      return false;
    } catch (InputException e) {
      if (!e.getMessage().startsWith(file.toString())) {
        throw e;
      }
      return true;
    }
  }
}
