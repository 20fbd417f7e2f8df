package io.luceneug.bench;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.dataset.SyntheticVectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.VectorSimilarityFunction;

/** Small seeded inputs. */
public final class Fixtures {
  private Fixtures() {}

  /** Two uniform endpoints below a million. */
  public static Intervals uniform(int size) {
    var random = new Random(3);
    var starts = new long[size];
    var ends = new long[size];
    for (int row = 0; row < size; row++) {
      int one = random.nextInt(1_000_000);
      int other = random.nextInt(1_000_000);
      starts[row] = Math.min(one, other);
      ends[row] = Math.max(one, other);
    }
    return new Intervals(Intervals.Kind.INTEGERS, starts, ends);
  }

  public static Corpus corpus(Intervals intervals) {
    return Corpus.of(
        "test",
        SyntheticVectors.clustered(intervals.size(), 8, 1),
        intervals,
        SyntheticVectors.clustered(20, 8, 2),
        VectorSimilarityFunction.EUCLIDEAN);
  }

  public static Vectors vectors(float[]... rows) {
    return new Vectors("test", rows.length, rows[0].length, row -> rows[row]);
  }

  public static Path writeFvecs(Path file, Vectors vectors) throws IOException {
    var bytes = ByteBuffer.allocate(vectors.size() * (vectors.dimension() + 1) * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 0; row < vectors.size(); row++) {
      bytes.putInt(vectors.dimension());
      for (float component : vectors.get(row)) {
        bytes.putFloat(component);
      }
    }
    return Files.write(file, bytes.array());
  }

  public static Path writeCsv(Path file, Intervals intervals) throws IOException {
    Stream<String> rows =
        IntStream.range(0, intervals.size())
            .mapToObj(row -> intervals.start(row) + "," + intervals.end(row));
    return Files.write(file, Stream.concat(Stream.of("start,end"), rows).toList());
  }
}
