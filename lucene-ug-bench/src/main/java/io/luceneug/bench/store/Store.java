package io.luceneug.bench.store;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A framework's store, which is asked for the entries that are valid throughout a window. Their ids
 * are their rows, and their intervals are half-open.
 */
public interface Store extends Method {
  String START_KEY = "valid_from";
  String END_KEY = "valid_to";

  /** Adds some rows, in place of any that it has. */
  void add(Corpus corpus, int from, int until);

  @Override
  int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored);

  @Override
  default int mostEffort() {
    return NO_EFFORT;
  }

  /** The data sets keep no text. This is about as long as a segment's. */
  static String text(int row) {
    return "Some text. ".repeat(30) + row;
  }

  static Map<String, Object> metadata(Corpus corpus, int row) {
    long end = corpus.intervals().end(row);
    return Map.of(
        START_KEY, corpus.intervals().start(row), END_KEY, end == Long.MAX_VALUE ? end : end + 1);
  }
}
