package io.luceneug.bench.method;

import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A way to answer requests, whose recall grows with one number: its effort. Thread-safe. */
public interface Method {
  /** The effort of a method that has none to choose. */
  int NO_EFFORT = 0;

  String name();

  /** The greatest effort worth trying, or {@link #NO_EFFORT}. The least is k. */
  int mostEffort();

  /**
   * Returns up to k hits, which {@link #rows} can name.
   *
   * @param vectorsScored takes counts to be added up; null in timed searches
   */
  int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException;

  /** Returns the row of each hit. It is apart from the search, so that it is never timed. */
  default int[] rows(int[] hits) throws IOException {
    return hits;
  }
}
