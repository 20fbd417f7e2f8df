package io.luceneug.search.request;

import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** Which documents form a group, of which only the best is a hit. */
public sealed interface Grouping {
  /** Returns it in words. */
  String describe();

  /** The children of one parent, in an index of document blocks. */
  record ByParent(IOFunction<LeafReaderContext, @Nullable BitSet> parents) implements Grouping {
    @Override
    public String describe() {
      return "one for each parent";
    }
  }

  /** The documents with one value of a field's doc values. */
  record ByValue(String field) implements Grouping {
    @Override
    public String describe() {
      return "one for each value of \"" + field + "\"";
    }
  }
}
