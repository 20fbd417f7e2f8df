package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.ValueFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Groups entries by their value of a metadata key. Equal numbers of any types are one value. */
public final class Groups {
  private final String key;
  private final @Nullable IntervalKeys keys;

  public Groups(String key, @Nullable IntervalKeys keys) {
    this.key = key;
    this.keys = keys;
  }

  /** Returns what the entries of one group have in common, or null if the entry lacks the key. */
  @Nullable BytesRef of(Entry entry) {
    Object value = entry.compared(key, keys);
    if (value == null) {
      return null;
    }
    if (value instanceof Number number) {
      value = Double.isNaN(number.doubleValue()) ? Double.NaN : Decimals.rank(number);
    }
    var out = new ByteBuffersDataOutput();
    try {
      ValueFormat.write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BytesRef(out.toArrayCopy());
  }
}
