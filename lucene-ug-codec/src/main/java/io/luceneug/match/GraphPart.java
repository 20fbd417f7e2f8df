package io.luceneug.match;

import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.keys.Staircase;
import io.luceneug.scale.Scale;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Some of a field's nodes, keyed by their present intervals. One part is the stored graph, and one
 * its nodes that have sets. The others hold the nodes that were revised since it was built, under
 * the same numbers.
 *
 * @param sets null if each node has one interval, whose key the layout has. Otherwise the layout is
 *     the stored graph's, and the part's keys are the sets' entries
 * @param outdated the part's nodes whose intervals have changed since it was made; null if there
 *     are none
 */
public record GraphPart(
    Scale scale,
    Layout layout,
    @Nullable KeySets sets,
    Endpoints starts,
    Endpoints ends,
    @Nullable Bits outdated) {

  public static GraphPart ofSets(
      Scale scale, Layout layout, KeySets sets, @Nullable Bits outdated) {
    return new GraphPart(scale, layout, sets, sets.starts(), sets.ends(), outdated);
  }

  public KeyIndex keys() {
    return sets == null ? layout.keys() : sets.entries();
  }

  /** Returns the same part, with only the nodes of a layout that is some of its own. */
  public GraphPart within(Layout some) {
    return new GraphPart(scale, some, sets, starts, ends, outdated);
  }

  /** Returns the keys that some windows admit. */
  public Region region(Staircase windows) throws IOException {
    return windows.among(starts, ends);
  }

  /** Returns the accepted nodes of some matches, for a search of about so many hits. */
  public Candidates candidates(Matches matches, Accepted accepted, int hits) throws IOException {
    Accepted current = accepted.without(outdated);
    return sets == null
        ? new Candidates(layout, matches, current)
        : new Candidates(
            layout,
            new Matches(layout.keys(), KeyBox.ALL),
            new SetFilter(sets, matches, layout.keys()).applyTo(current, hits));
  }

  /** Returns the node of one of the matches. */
  public int nodeOf(int match) throws IOException {
    return sets == null ? match : sets.nodeOf(match);
  }

  public long start(long key) throws IOException {
    return starts.get(Key.start(key) - 1);
  }

  public long end(long key) throws IOException {
    return ends.get(Key.end(key) - 1);
  }
}
