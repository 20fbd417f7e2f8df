package io.luceneug.scale;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * A document's intervals, in the order given: their encoded endpoints, and what they all mean. A
 * reader fills one list again for each document.
 */
public final class IntervalList {

  private Scale scale;

  /** Pairs of a start and an end. */
  private long[] endpoints = LongArrays.EMPTY_ARRAY;

  private long[] spare = LongArrays.EMPTY_ARRAY;
  private int size;

  public IntervalList(Scale scale) {
    this.scale = scale;
  }

  /** Makes room for so many intervals, each of which is then {@link #set}. */
  public void reset(Scale newScale, int newSize) {
    scale = newScale;
    size = newSize;
    endpoints = ArrayUtil.growNoCopy(endpoints, 2 * size);
  }

  public void set(int index, long start, long end) {
    endpoints[2 * index] = start;
    endpoints[2 * index + 1] = end;
  }

  /**
   * Puts them on a field's scale, unless that would change one.
   *
   * @param ofTime see {@link Rescaler#set}
   */
  public void rescale(Rescaler rescaler, boolean ofTime) {
    spare = ArrayUtil.growNoCopy(spare, 2 * size);
    for (int i = 0; i < size; i++) {
      rescaler.set(scale, ofTime, start(i), end(i));
      if (rescaler.scale().equals(scale)) {
        return;
      }
      spare[2 * i] = rescaler.start();
      spare[2 * i + 1] = rescaler.end();
    }
    if (size > 0) {
      System.arraycopy(spare, 0, endpoints, 0, 2 * size);
      scale = rescaler.scale();
    }
  }

  public IntervalList copy() {
    IntervalList copy = new IntervalList(scale);
    copy.endpoints = Arrays.copyOf(endpoints, 2 * size);
    copy.size = size;
    return copy;
  }

  public Scale scale() {
    return scale;
  }

  public int size() {
    return size;
  }

  /**
   * Returns whether they are a <em>set</em>: none or several, so that no one key stands for them.
   */
  public boolean isSet() {
    return size != 1;
  }

  public long start(int index) {
    return endpoints[2 * index];
  }

  public long end(int index) {
    return endpoints[2 * index + 1];
  }

  public StoredInterval get(int index) {
    return new StoredInterval(scale, start(index), end(index));
  }
}
