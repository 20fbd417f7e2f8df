package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.match.AgeDecay;
import io.luceneug.embedded.match.MatchReader;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** How a search ranks the entries that it may return, and which of them exclude each other. */
public record Scoring(Similarity similarity, @Nullable AgeDecay decay, @Nullable Groups groups) {
  MatchReader matches(LeafReaderContext leaf, @Nullable IntervalKeys keys) throws IOException {
    return new MatchReader(leaf, decay, groups, keys);
  }
}
