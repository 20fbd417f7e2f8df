package io.luceneug.search.filter;

import io.luceneug.keys.Matches;
import io.luceneug.keys.Staircase;
import io.luceneug.match.GraphPart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The matches in one part of a graph. Among sets, a node has one for each interval that matches.
 */
public record PartMatches(GraphPart part, Matches matches) {

  /** Returns those of the parts that have any. */
  public static List<PartMatches> of(List<GraphPart> parts, SegmentCondition condition)
      throws IOException {
    List<PartMatches> found = new ArrayList<>(1);
    for (GraphPart part : parts) {
      Staircase windows = condition.on(part.scale());
      Matches matches = windows.isEmpty() ? null : part.matches(windows);
      if (matches != null && matches.guess() > 0) {
        found.add(new PartMatches(part, matches));
      }
    }
    return found;
  }

  int guess() {
    return matches.guess();
  }
}
