package io.luceneug.store;

import static org.junit.Assert.assertEquals;

import io.luceneug.keys.Endpoints;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexOutput;
import org.apache.lucene.store.IndexOutput;
import org.junit.Test;

public class EndpointColumnTest {
  private final Random random = new Random(1);

  @Test
  public void ranksAreThoseOfABinarySearchOnEitherSideOfEveryLandmark() throws IOException {
    for (int size : new int[] {0, 1, 1023, 1024, 1025, 2048, 5000}) {
      check(size, () -> random.nextInt(2 * size));
      check(size, () -> random.nextLong() >> random.nextInt(Long.SIZE));
      // Doubles cannot tell these apart.
      check(size, () -> Long.MAX_VALUE - random.nextInt(2 * size));
    }
  }

  private void check(int size, LongSupplier draw) throws IOException {
    long[] values = LongStream.generate(draw).distinct().limit(size).sorted().toArray();
    Endpoints given =
        new Endpoints() {
          @Override
          public int size() {
            return values.length;
          }

          @Override
          public long get(int index) {
            return values[index];
          }
        };
    ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
    EndpointColumn column;
    try (IndexOutput data = new ByteBuffersIndexOutput(bytes, "data", "data")) {
      column = new DataWriter(data).endpoints(given);
    }
    Endpoints stored = column.open(bytes.toDataInput(), size);
    LongStream near = Arrays.stream(values).flatMap(v -> LongStream.of(v - 1, v, v + 1));
    for (long value :
        LongStream.concat(near, LongStream.of(Long.MIN_VALUE, 0, Long.MAX_VALUE)).toArray()) {
      int found = Arrays.binarySearch(values, value);
      int floor = found >= 0 ? found + 1 : -found - 1;
      assertEquals(floor, given.floorRank(value));
      assertEquals(floor, stored.floorRank(value));
      assertEquals(found >= 0 ? floor : floor + 1, stored.ceilingRank(value));
    }
  }
}
