package io.luceneug.changes;

import ai.onnxruntime.OrtException;
import io.luceneug.changes.Changelogs.Item;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Writes the data set into the folder of its first argument, from the changelogs in its second. */
public final class ChangesDataset {
  private static final int QUERIES = 1000;
  private static final long SEED = 1;

  private ChangesDataset() {}

  public static void main(String[] args) throws IOException, OrtException {
    List<Item> items = Changelogs.read(Path.of(args[1]));
    if (items.size() <= QUERIES) {
      System.err.printf(
          "%s has only %d changelog items, and %d are held out as queries. Slim images leave changelogs out: use a full Debian or Ubuntu system.%n",
          args[1], items.size(), QUERIES);
      System.exit(1);
    }
    Collections.shuffle(items, new Random(SEED));
    float[][] vectors = MiniLm.embed(items.stream().map(Item::text).toList());
    Path out = Files.createDirectories(Path.of(args[0]));
    writeFvecs(out.resolve("query.fvecs"), Arrays.copyOf(vectors, QUERIES));
    writeFvecs(out.resolve("base.fvecs"), Arrays.copyOfRange(vectors, QUERIES, vectors.length));
    Stream<String> rows = items.stream().skip(QUERIES).map(item -> item.start() + "," + item.end());
    Files.write(out.resolve("current.csv"), Stream.concat(Stream.of("start,end"), rows).toList());
  }

  private static void writeFvecs(Path file, float[][] vectors) throws IOException {
    var bytes = ByteBuffer.allocate(vectors.length * (vectors[0].length + 1) * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    for (float[] vector : vectors) {
      bytes.putInt(vector.length);
      for (float component : vector) {
        bytes.putFloat(component);
      }
    }
    Files.write(file, bytes.array());
  }
}
