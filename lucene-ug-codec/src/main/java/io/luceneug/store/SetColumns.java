package io.luceneug.store;

import io.luceneug.keys.Endpoints;
import io.luceneug.keys.KeyIndex;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Where a field's {@link KeySets} lie. The data file's checksum is verified only on request, so
 * each node and index that is read is checked.
 *
 * @param entries a key for each interval, in the order of their key tree
 * @param nodes each entry's node
 * @param firstKeys the index of each node's first key, and then the number of keys
 * @param keys every node's keys, node after node
 */
public record SetColumns(KeyColumns entries, Column nodes, Column firstKeys, Column keys) {

  /** The most intervals that the sets of one field have in a segment, so that arrays hold them. */
  public static final int MAX_ENTRIES = 1 << 30;

  private static final String ENTRIES_ATTRIBUTE = "luceneug.setEntries";

  /** Returns the most entries of any field of a segment, by which the heap of its merge grows. */
  public static int mostEntriesIn(SegmentInfo segment) {
    String entries = segment.getAttribute(ENTRIES_ATTRIBUTE);
    return entries == null ? 0 : Integer.parseInt(entries);
  }

  /** Notes the number of entries where a merge policy can read it without opening the segment. */
  public void noteIn(SegmentInfo segment) {
    segment.putAttribute(
        ENTRIES_ATTRIBUTE, Integer.toString(Math.max(entries.size(), mostEntriesIn(segment))));
  }

  /** Returns the sets, for one thread to read. */
  public KeySets open(RandomAccessInput data) {
    KeyIndex tree = entries.open(data);
    Endpoints starts = entries.starts(data);
    Endpoints ends = entries.ends(data);
    int size = (int) firstKeys.count() - 1;
    return new KeySets() {
      @Override
      public Endpoints starts() {
        return starts;
      }

      @Override
      public Endpoints ends() {
        return ends;
      }

      @Override
      public KeyIndex entries() {
        return tree;
      }

      @Override
      public int nodeOf(int entry) throws IOException {
        return checked(nodes.get(data, entry), size - 1, "an interval of node ");
      }

      @Override
      public int from(int node) throws IOException {
        return checked(firstKeys.get(data, node), entries.size(), "a set that begins at key ");
      }

      @Override
      public int to(int node) throws IOException {
        return from(node + 1);
      }

      @Override
      public long key(int index) throws IOException {
        return KeyColumns.unpack(keys.get(data, index), entries.ends().rankBits());
      }

      private int checked(long value, int max, String what) throws CorruptIndexException {
        if (value < 0 || value > max) {
          throw KeyColumns.corrupt(data, size, what + value);
        }
        return (int) value;
      }
    };
  }
}
