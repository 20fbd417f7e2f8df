package io.luceneug.cluster;

import io.luceneug.keys.Key;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Region;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Tells which blocks a region touches. A block's box is one long of four 15-bit fields: from the
 * top, its least start and end, and the complements of its greatest. Ranks lose as many low bits as
 * they must to fit. One subtraction compares all four, as in {@link KeyBox}. For one thread.
 */
public final class BlockBoxes {
  private static final int BITS = Short.SIZE - 1;
  private static final long FIELD = (1 << BITS) - 1;
  private static final long GUARDS = 0x8000_8000_8000_8000L;

  private final RandomAccessInput data;
  private final long offset;

  /** A box touches the region only if no field is above these. */
  private final long touching;

  /** A box lies inside the region if no field is below these. */
  private final long inside;

  private final boolean tellsInside;
  private byte[] bytes = BytesRef.EMPTY_BYTES;

  /** Takes the boxes of the nodes that have these keys. */
  public BlockBoxes(RandomAccessInput data, long offset, KeyIndex keys, Region region)
      throws IOException {
    this.data = data;
    this.offset = offset;
    long greatest = keys.corner(3);
    long low = region.hull().low();
    long high = region.hull().high();
    touching = box(/* low= */ high, /* high= */ low, greatest);
    // One step inwards, a field stands only for ranks that the bound admits.
    long step = Key.of(1 << shift(Key.start(greatest)), 1 << shift(Key.end(greatest)));
    long from = low + step - Key.of(1, 1);
    long to =
        Key.of(
            inwards(Key.start(high), Key.start(greatest), Key.start(step)),
            inwards(Key.end(high), Key.end(greatest), Key.end(step)));
    inside = box(from, to, greatest);
    tellsInside =
        region instanceof KeyBox
            && new KeyBox(Key.of(1, 1), greatest).admits(Key.max(from, Key.of(1, 1)))
            && Math.min(Key.start(to), Key.end(to)) > 0;
  }

  private static int inwards(int high, int greatest, int step) {
    return high >= greatest ? greatest : Math.max(0, high - step + 1);
  }

  /** Writes the box of each block. */
  public static void write(Clusters clusters, KeyIndex keys, DataOutput out) throws IOException {
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      int end = clusters.firstNode(cluster + 1);
      for (int first = clusters.firstNode(cluster); first < end; first += Clusters.BLOCK) {
        long low = keys.key(first);
        long high = low;
        for (int node = first + 1; node < Math.min(end, first + Clusters.BLOCK); node++) {
          low = Key.min(low, keys.key(node));
          high = Key.max(high, keys.key(node));
        }
        out.writeLong(box(low, high, keys.corner(3)));
      }
    }
  }

  /**
   * Lists those of the blocks {@code from} to {@code to - 1} that may hold matches, and returns the
   * new size of the list. Each is twice the block's number, plus 1 if it may hold other nodes too.
   */
  public int list(int from, int to, int[] out, int size) throws IOException {
    int length = (to - from) * Long.BYTES;
    byte[] boxes = ArrayUtil.growNoCopy(bytes, length);
    bytes = boxes;
    data.readBytes(offset + (long) from * Long.BYTES, boxes, 0, length);
    int listed = size;
    for (int i = 0; i < to - from; i++) {
      out[listed] = i;
      listed += atMost((long) BitUtil.VH_LE_LONG.get(boxes, i * Long.BYTES), touching);
    }
    int tells = tellsInside ? 1 : 0;
    for (int i = size; i < listed; i++) {
      long box = (long) BitUtil.VH_LE_LONG.get(boxes, out[i] * Long.BYTES);
      out[i] = 2 * (from + out[i]) + 1 - (tells & atMost(inside, box));
    }
    return listed;
  }

  private static int atMost(long box, long limit) {
    long borrowed = ~((limit | GUARDS) - box) & GUARDS;
    return (int) (((borrowed >>> 1) - 1) >>> 63);
  }

  private static long box(long low, long high, long greatest) {
    return fields(low, greatest) << 32 | (fields(high, greatest) ^ (FIELD << Short.SIZE | FIELD));
  }

  private static long fields(long key, long greatest) {
    return Math.min(FIELD, Key.start(key) >>> shift(Key.start(greatest))) << Short.SIZE
        | Math.min(FIELD, Key.end(key) >>> shift(Key.end(greatest)));
  }

  private static int shift(int greatestRank) {
    return Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(greatestRank) - BITS);
  }
}
