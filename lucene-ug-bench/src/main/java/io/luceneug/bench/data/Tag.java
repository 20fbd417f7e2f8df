package io.luceneug.bench.data;

import it.unimi.dsi.fastutil.HashCommon;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/**
 * A keyword on a pseudo-random share of the rows, to filter on beside the window. Every index has
 * them, at a cost of a few bits a document.
 */
public enum Tag implements Keyword {
  HALF(2),
  TENTH(10),
  TWENTIETH(20),
  HUNDREDTH(100),
  THOUSANDTH(1000);

  public static final String FIELD = "tag";

  private final int oneIn;

  Tag(int oneIn) {
    this.oneIn = oneIn;
  }

  public double share() {
    return 1.0 / oneIn;
  }

  @Override
  public boolean isOn(int row) {
    return Math.floorMod(HashCommon.murmurHash3(row), oneIn) == 0;
  }

  @Override
  public Query query() {
    return new TermQuery(new Term(FIELD, name()));
  }
}
