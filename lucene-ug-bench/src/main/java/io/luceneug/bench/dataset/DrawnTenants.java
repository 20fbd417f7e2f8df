package io.luceneug.bench.dataset;

import io.luceneug.bench.data.Tenants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Tenants of five sizes, in random order. Each size has a fifth of the rows. */
public final class DrawnTenants {
  /** How many tenants have each size. In a million rows, they have from 200,000 down to 200. */
  private static final int[] COUNTS = {1, 4, 20, 100, 1000};

  private DrawnTenants() {}

  public static Tenants of(int rows) {
    List<String> names = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      int count = COUNTS[row % COUNTS.length];
      names.add(row / COUNTS.length % count + "/" + count);
    }
    Collections.shuffle(names, new Random(0));
    return new Tenants(names);
  }
}
