package io.luceneug.search.filter;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOSupplier;

/**
 * Reads a segment's doc values in any order. They only go forwards, so it keeps several iterators
 * and moves the nearest; n documents in random order need about 2√n. For one thread.
 */
public final class IteratorPool<T> {
  private static final int MOST_ITERATORS = 128;

  private final IOSupplier<T> opener;
  private final List<T> iterators = new ArrayList<>();

  /** The last document that each iterator was asked for. They descend. */
  private final int[] places = new int[MOST_ITERATORS];

  public IteratorPool(IOSupplier<T> opener) {
    this.opener = opener;
  }

  /** Returns an iterator that has not been asked for any later document than this. */
  public T iteratorFor(int doc) throws IOException {
    if (iterators.size() == MOST_ITERATORS && places[MOST_ITERATORS - 1] > doc) {
      iterators.clear();
    }
    int nearest = 0;
    while (nearest < iterators.size() && places[nearest] > doc) {
      nearest++;
    }
    if (nearest == iterators.size()) {
      iterators.add(opener.get());
    }
    places[nearest] = doc;
    return iterators.get(nearest);
  }
}
