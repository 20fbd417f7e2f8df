package io.luceneug.cluster;

import static org.junit.Assert.assertEquals;

import io.luceneug.codes.Origin;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.Region;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.junit.Test;

/** The blocks that are listed, against a test of every key. */
public class BlockBoxesTest {
  /** Around the rank from which a box loses bits, and far beyond. */
  private static final int[] GREATEST_RANKS = {
    1, 9, (1 << 15) - 1, 1 << 15, (1 << 16) - 1, 100_001, 1 << 30
  };

  private static final int[] SIZES = {1, 16, 17, 100, 5, 64};
  private static final int OFFSET = 3;

  private enum Verdict {
    UNLISTED,
    MIXED,
    INSIDE
  }

  private interface Check {
    void run(Region region, long[] keys, long greatest, Verdict verdict) throws IOException;
  }

  private final Random random = new Random(1);
  private final Clusters clusters =
      new Clusters(
          Centroids.of(Collections.nCopies(SIZES.length, new float[64])),
          SIZES,
          new float[SIZES.length],
          new float[SIZES.length],
          new float[SIZES.length],
          new Origin(new float[64], 1, 1));

  @Test
  public void everyBlockWithAMatchIsListed() throws IOException {
    forManyBlocks(
        (region, keys, greatest, verdict) -> {
          if (verdict == Verdict.UNLISTED) {
            assertEquals(region.toString(), 0, matches(region, keys));
          }
        });
  }

  @Test
  public void aBlockThatIsCalledInsideHoldsOnlyMatches() throws IOException {
    forManyBlocks(
        (region, keys, greatest, verdict) -> {
          if (verdict == Verdict.INSIDE) {
            assertEquals(region + " up to " + greatest, keys.length, matches(region, keys));
          }
        });
  }

  @Test
  public void aBlockThatIsClearOfABoxsBorderIsToldApart() throws IOException {
    forManyBlocks(
        (region, keys, greatest, verdict) -> {
          long low = Arrays.stream(keys).reduce(Key::min).orElseThrow();
          long high = Arrays.stream(keys).reduce(Key::max).orElseThrow();
          // Fifteen bits tell ranks apart to within this.
          long blur = Key.of(Key.start(greatest) >> 13, Key.end(greatest) >> 13);
          if (region instanceof KeyBox box
              && Key.start(low) > Key.start(blur)
              && Key.end(low) > Key.end(blur)) {
            if (box.admitsAll(low - blur, high + blur)) {
              assertEquals(box.toString(), Verdict.INSIDE, verdict);
            } else if (!box.admitsAny(low - blur, high + blur)
                && box.admits(box.low())
                && new KeyBox(Key.NONE, greatest).admits(box.low())) {
              assertEquals(box.toString(), Verdict.UNLISTED, verdict);
            }
          }
        });
  }

  private void forManyBlocks(Check check) throws IOException {
    Set<Verdict> seen = new HashSet<>();
    for (int starts : GREATEST_RANKS) {
      for (int ends : GREATEST_RANKS) {
        long greatest = Key.of(starts, ends);
        List<long[]> blocks = drawBlocks(greatest);
        long[] keys = blocks.stream().flatMapToLong(Arrays::stream).toArray();
        KeyTree tree = new KeyTree(keys);
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        out.writeBytes(new byte[OFFSET]);
        BlockBoxes.write(clusters, tree, out);
        for (int i = 0; i < 200; i++) {
          KeyBox box = i == 0 ? KeyBox.ALL : drawBox(keys, greatest);
          Region region = i % 5 == 4 ? box.without(drawBox(keys, greatest)) : box;
          Verdict[] verdicts = list(new BlockBoxes(out.toDataInput(), OFFSET, tree, region));
          for (int block = 0; block < verdicts.length; block++) {
            check.run(region, blocks.get(block), greatest, verdicts[block]);
            seen.add(verdicts[block]);
          }
        }
      }
    }
    assertEquals(Set.of(Verdict.values()), seen);
  }

  private Verdict[] list(BlockBoxes boxes) throws IOException {
    int[] listed = new int[clusters.blocks()];
    int size = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      size =
          boxes.list(clusters.firstBlock(cluster), clusters.firstBlock(cluster + 1), listed, size);
    }
    Verdict[] verdicts = new Verdict[clusters.blocks()];
    Arrays.fill(verdicts, Verdict.UNLISTED);
    for (int i = 0; i < size; i++) {
      assertEquals(Verdict.UNLISTED, verdicts[listed[i] / 2]);
      verdicts[listed[i] / 2] = listed[i] % 2 == 0 ? Verdict.INSIDE : Verdict.MIXED;
    }
    return verdicts;
  }

  /** Each block's keys lie close together. Some are the greatest, the least, or none. */
  private List<long[]> drawBlocks(long greatest) {
    List<long[]> blocks = new ArrayList<>();
    for (int size : SIZES) {
      for (int left = size; left > 0; left -= Clusters.BLOCK) {
        long centre =
            Key.of(1 + random.nextInt(Key.start(greatest)), 1 + random.nextInt(Key.end(greatest)));
        long[] keys = new long[Math.min(left, Clusters.BLOCK)];
        Arrays.setAll(
            keys, i -> Key.min(greatest, centre + Key.of(random.nextInt(3), random.nextInt(3))));
        blocks.add(keys);
      }
    }
    Arrays.fill(blocks.get(0), greatest);
    Arrays.fill(blocks.get(1), Key.of(1, 1));
    Arrays.fill(blocks.get(2), Key.NONE);
    blocks.get(4)[0] = Key.NONE;
    return blocks;
  }

  /** Its bounds are open, or lie on or beside the keys. Many such boxes are empty. */
  private KeyBox drawBox(long[] keys, long greatest) {
    long low = Key.of(Key.start(drawCorner(keys, Key.NONE)), Key.end(drawCorner(keys, Key.NONE)));
    long high = Key.of(Key.start(drawCorner(keys, greatest)), Key.end(drawCorner(keys, greatest)));
    return new KeyBox(
        Key.min(Key.max(low, Key.of(1, 1)), greatest + Key.of(1, 1)), Key.min(high, greatest));
  }

  private long drawCorner(long[] keys, long open) {
    long key = keys[random.nextInt(keys.length)];
    int shift = random.nextInt(-2, 3);
    return random.nextBoolean()
        ? open
        : Key.of(Math.max(0, Key.start(key) + shift), Math.max(0, Key.end(key) + shift));
  }

  private static int matches(Region region, long[] keys) throws IOException {
    int count = 0;
    for (long key : keys) {
      count += region.admitted(key);
    }
    return count;
  }
}
