package io.luceneug.graph;

import java.io.IOException;

/** Tells which nodes may be hits. */
@FunctionalInterface
public interface NodeFilter {
  boolean accepts(int node) throws IOException;
}
