package io.luceneug.search.filter;

import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.keys.Staircase;
import io.luceneug.match.GraphPart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The matches in one part of a graph. Among sets, a node has one for each interval that matches.
 */
public record PartMatches(GraphPart part, Matches matches) {

  /** Returns those of the parts that have any. */
  public static List<PartMatches> of(List<GraphPart> parts, SegmentCondition condition)
      throws IOException {
    List<PartMatches> found = new ArrayList<>(1);
    for (GraphPart part : parts) {
      Region region = regionIn(part, condition);
      if (region != null) {
        addIfAny(found, part, new Matches(part.keys(), region));
      }
    }
    return found;
  }

  /** Returns the keys that a condition admits, or null if a glance shows that a part has none. */
  static @Nullable Region regionIn(GraphPart part, SegmentCondition condition) throws IOException {
    Staircase windows = condition.on(part.scale());
    KeyIndex keys = part.keys();
    Region region = windows.isEmpty() || keys.size() == 0 ? null : part.region(windows);
    return region != null && region.admitsAny(keys.corner(2), keys.corner(3)) ? region : null;
  }

  static void addIfAny(List<PartMatches> found, GraphPart part, Matches matches) {
    if (matches.guess() > 0) {
      found.add(new PartMatches(part, matches));
    }
  }

  int guess() {
    return matches.guess();
  }
}
