package io.luceneug.graph.search;

/** Counts the vectors that a search scores, and ends it at a limit or a timeout. */
@FunctionalInterface
public interface Budget {
  Budget UNLIMITED = wanted -> wanted;

  /** Returns how many of the wanted vectors may be scored. Granting fewer ends the search. */
  int grant(int wanted);
}
