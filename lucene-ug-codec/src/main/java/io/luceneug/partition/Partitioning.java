package io.luceneug.partition;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The partition of each of a field's vectors. A partition has the documents whose only value in a
 * keyword field is one value. The <em>rest</em> has those with no value, with several, or with a
 * rare one, and takes the number after the last partition's.
 *
 * @param values each partition's, ascending
 * @param byOrd each vector's partition
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Partitioning(List<BytesRef> values, int[] byOrd) {
  /**
   * A partition takes about 20 bytes and its value. It needs so many documents, and one more for
   * every so many bytes of its value, which bounds what it adds to each. Fewer are found through
   * their postings.
   */
  private static final int LEAST_SIZE = 4;

  /** Returns whether a field has doc values to partition by. */
  public static boolean suits(FieldInfo keyword) {
    return keyword.getDocValuesType() == DocValuesType.SORTED
        || keyword.getDocValuesType() == DocValuesType.SORTED_SET;
  }

  /** Returns what to tell the user of a field that does not suit. */
  public static String whyUnsuitable(FieldInfo keyword) {
    return "it is partitioned by \""
        + keyword.name
        + "\", which needs sorted or sorted-set doc values but has "
        + (keyword.getDocValuesType() == DocValuesType.NONE ? "none" : keyword.getDocValuesType())
        + "; index that field as a KeywordField, or drop partitionBy";
  }

  /** Divides some vectors by their documents' values. Returns null if all belong to the rest. */
  public static @Nullable Partitioning of(KnnVectorValues vectors, SortedSetDocValues keyword)
      throws IOException {
    int[] byOrd = new int[vectors.size()];
    int[] counts = new int[Math.toIntExact(keyword.getValueCount())];
    for (int ord = 0; ord < byOrd.length; ord++) {
      boolean single = keyword.advanceExact(vectors.ordToDoc(ord)) && keyword.docValueCount() == 1;
      byOrd[ord] = single ? (int) keyword.nextOrd() : -1;
      if (single) {
        counts[byOrd[ord]]++;
      }
    }
    List<BytesRef> values = new ArrayList<>();
    int[] partitions = new int[counts.length];
    Arrays.fill(partitions, -1);
    for (int value = 0; value < counts.length; value++) {
      BytesRef bytes = counts[value] >= LEAST_SIZE ? keyword.lookupOrd(value) : null;
      if (bytes != null && counts[value] >= LEAST_SIZE + bytes.length / LEAST_SIZE) {
        partitions[value] = values.size();
        values.add(BytesRef.deepCopyOf(bytes));
      }
    }
    for (int ord = 0; ord < byOrd.length; ord++) {
      int partition = byOrd[ord] < 0 ? -1 : partitions[byOrd[ord]];
      byOrd[ord] = partition < 0 ? values.size() : partition;
    }
    return values.isEmpty() ? null : new Partitioning(values, byOrd);
  }

  /** Returns the number of partitions, which is also the rest's own number. */
  public int count() {
    return values.size();
  }

  /** Returns the size of each partition, and then that of the rest. */
  public int[] sizes() {
    int[] sizes = new int[count() + 1];
    for (int partition : byOrd) {
      sizes[partition]++;
    }
    return sizes;
  }
}
