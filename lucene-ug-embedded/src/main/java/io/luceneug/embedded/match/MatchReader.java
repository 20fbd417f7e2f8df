package io.luceneug.embedded.match;

import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.schema.Schema;
import io.luceneug.search.IntervalValues;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ages and groups of one segment's documents without decoding their entries. It must be
 * asked in increasing order of document.
 */
public final class MatchReader {
  private final LeafReaderContext leaf;
  private final @Nullable AgeDecay decay;
  private final @Nullable IntervalKeys keys;
  private final DoubleValues starts;
  private final DoubleValues ends;
  private final EntryReader entries;
  private final long @Nullable [] groups;

  public MatchReader(
      LeafReaderContext leaf,
      @Nullable AgeDecay decay,
      @Nullable Groups groups,
      @Nullable IntervalKeys keys)
      throws IOException {
    this.leaf = leaf;
    this.keys = keys;
    this.decay = decay;
    starts = IntervalValues.startsAsDoubles(Schema.VECTOR).getValues(leaf, null);
    ends = IntervalValues.endsAsDoubles(Schema.VECTOR).getValues(leaf, null);
    entries = new EntryReader(leaf.reader());
    this.groups = groups == null ? null : groups.column(leaf.reader());
  }

  /** Returns the match of one of the segment's documents, given its score before the decay. */
  public Match read(int doc, double undecayed) throws IOException {
    int global = leaf.docBase + doc;
    long group = groups == null ? Groups.NONE : groups[doc];
    return new Match(
        global,
        group == Groups.NONE ? Groups.ofItsOwn(global) : group,
        new DecayedScore(undecayed, halvings(doc)));
  }

  private double halvings(int doc) throws IOException {
    if (decay == null || keys == null) {
      return 0;
    }
    if (!ends.advanceExact(doc)) {
      // An entry that is not in the graph has its interval only in its metadata.
      return decay.halvings(keys.intervalOf(entries.readMetadata(doc)));
    }
    double end = ends.doubleValue();
    boolean needsStart = decay.needsStart(end) && starts.advanceExact(doc);
    return decay.halvings(needsStart ? starts.doubleValue() : end, end);
  }
}
