package io.luceneug.graph;

/** Lets a search go on, until a limit or a timeout ends it. */
@FunctionalInterface
public interface Budget {
  Budget UNLIMITED = wanted -> wanted;

  /** Returns how many more nodes may be visited, of those wanted. Fewer end the search. */
  int grant(int wanted);

  /** Returns whether the search must end, without visiting anything. */
  default boolean isSpent() {
    return false;
  }
}
