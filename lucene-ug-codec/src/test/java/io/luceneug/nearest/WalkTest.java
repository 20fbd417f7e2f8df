package io.luceneug.nearest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.codes.Rotation;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.graph.Budget;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.graph.NodeFilter;
import io.luceneug.hits.Goal;
import io.luceneug.interval.Interval;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.Matches;
import io.luceneug.match.Accepted;
import io.luceneug.match.Candidates;
import io.luceneug.match.GraphPart;
import io.luceneug.match.GraphProbe;
import io.luceneug.match.Layout;
import io.luceneug.match.SearchableGraph;
import io.luceneug.match.Source;
import io.luceneug.match.Work;
import io.luceneug.plan.Effort;
import io.luceneug.plan.Planner;
import io.luceneug.plan.Route;
import io.luceneug.scale.Scale;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.Test;

/** The walk that finishes a default search, on a real segment whose edges the test replaces. */
public class WalkTest {
  private static final int SIZE = 6000;
  private static final float[] TARGET = {0, 0};

  /**
   * The documents lie on a line, so the last is in no cluster that a search from its start scans.
   */
  private static final int DECOY = SIZE - 1;

  /** Every node's only edge leads to one node. */
  private record Star(int edge) implements Graph {
    @Override
    public int maxEdges() {
      return 1;
    }

    @Override
    public int leastWindow() {
      return 0;
    }

    @Override
    public int edges(int node, int[] out) {
      out[0] = edge;
      return 1;
    }
  }

  @Test
  public void itFollowsOnlyTheEdgesThatHaveTheBitOfTheWindowsRelation() throws IOException {
    try (Directory directory = index();
        DirectoryReader reader = DirectoryReader.open(directory)) {
      LeafReader segment = reader.leaves().getFirst().reader();
      Map<Bounds, Integer> bitsOfWindows =
          Map.of(Bounds.within(5, 95), Edge.WITHIN, Bounds.reaching(45, 55), Edge.CONTAINS);
      for (Map.Entry<Bounds, Integer> window : bitsOfWindows.entrySet()) {
        for (int bits : new int[] {Edge.WITHIN, Edge.CONTAINS, Edge.BOTH}) {
          assertEquals(
              window.getKey() + " along edges with the bits " + bits,
              (bits & window.getValue()) != 0,
              meetsTheDecoy(segment, window.getKey(), bits));
        }
      }
    }
  }

  private static boolean meetsTheDecoy(LeafReader segment, Bounds window, int bits)
      throws IOException {
    GraphProbe probe = new GraphProbe(() -> Rotation.rotate(TARGET));
    segment.searchNearestVectors(
        "v", TARGET, probe.collector(), AcceptDocs.fromLiveDocs(null, SIZE));
    SearchableGraph graph = probe.graph();
    GraphPart part = graph.storedParts(Scale.PLAIN, null).getFirst();
    int decoy = graph.nodeOf(DECOY);
    Layout own = part.layout();
    Layout layout =
        new Layout(own.keys(), own.slicedCodes(), own.clusters(), new Star(Edge.of(decoy, bits)));

    // A search asks the filter about each match that it goes on to score.
    IntOpenHashSet asked = new IntOpenHashSet();
    NodeFilter watching =
        node -> {
          asked.add(node);
          return true;
        };
    Matches matches = new Matches(own.keys(), KeyBox.of(window, part.starts(), part.ends()));
    Candidates candidates = new Candidates(layout, matches, new Accepted(watching, SIZE, null));
    asked.clear();

    Work work = new Work(0);
    Source source = new Source(candidates, graph.scorers(), graph::ordOf, Budget.UNLIMITED, work);
    NearestSearch.run(List.of(source), new Planner(Goal.nearest(10), Effort.DEFAULT));
    assertEquals(Set.of(Route.CLUSTERS_THEN_WALK), work.routes);
    assertTrue(work.beamWidth > 0);
    assertEquals(asked.contains(decoy), work.edges > 0);
    return asked.contains(decoy);
  }

  private static Directory index() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    Random random = new Random(1);
    // Without codes, clusters are the cheapest route in so small a segment.
    var format = UnifiedGraphVectorsFormat.builder().quantizationBits(0).build();
    try (IndexWriter writer =
        new IndexWriter(
            directory, new IndexWriterConfig().setCodec(new UnifiedGraphCodec(format)))) {
      for (int doc = 0; doc < SIZE; doc++) {
        Interval interval =
            doc == DECOY
                ? Interval.of(20, 80)
                : Interval.of(random.nextInt(50), 50 + random.nextInt(50));
        writer.addDocument(
            IntervalVectorFields.of(
                "v", new float[] {doc, 0}, VectorSimilarityFunction.EUCLIDEAN, interval));
      }
    }
    return directory;
  }
}
