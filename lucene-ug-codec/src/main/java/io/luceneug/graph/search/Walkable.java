package io.luceneug.graph.search;

import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.keys.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The window that a walk for some candidates stays in: their own, or the smaller of those that hold
 * their box.
 *
 * @param matches those of the window
 * @param filter tells the candidates among them; null if all are
 */
public record Walkable(Window window, Matches matches, @Nullable NodeFilter filter) {
  public static Walkable around(Layer layer, Matches wanted, @Nullable NodeFilter accepted)
      throws IOException {
    Region region = wanted.region();
    if (region instanceof Window window) {
      return new Walkable(window, wanted, accepted);
    }
    NodeFilter filter =
        node -> region.admits(layer.key(node)) && (accepted == null || accepted.accepts(node));
    List<Walkable> choices = new ArrayList<>();
    for (Window window : region.windows()) {
      choices.add(new Walkable(window, new Matches(layer, window), filter));
    }
    return Collections.min(choices, Comparator.comparingInt(choice -> choice.matches.estimate()));
  }
}
