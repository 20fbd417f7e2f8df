package io.luceneug.schema;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilterDocIdSetIterator;

/**
 * Advances an iterator of a field's values even if it can only step, as those of a {@code
 * SortingCodecReader} can.
 */
public final class SkippingIterator extends FilterDocIdSetIterator {
  private boolean skips = true;

  public SkippingIterator(DocIdSetIterator values) {
    super(values);
  }

  @Override
  public int advance(int target) throws IOException {
    if (skips) {
      try {
        return in.advance(target);
      } catch (UnsupportedOperationException e) {
        skips = false;
      }
    }
    return slowAdvance(target);
  }
}
