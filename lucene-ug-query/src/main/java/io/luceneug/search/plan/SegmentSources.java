package io.luceneug.search.plan;

import io.luceneug.keys.Region;
import io.luceneug.nearest.source.Accepted;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Ranking;
import io.luceneug.nearest.source.Source;
import io.luceneug.nearest.source.Work;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.decay.Ring;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.match.PartMatches;
import io.luceneug.search.match.Restrictions;
import io.luceneug.search.request.SegmentWork;
import io.luceneug.sets.KeySets;
import io.luceneug.sets.SetCandidates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * A segment with a unified graph, as a search takes it: one source for each {@link GraphPart} that
 * has matches, and under decay for each {@link Ring} of that.
 */
final class SegmentSources {
  private final Segment segment;
  private final List<Source> sources = new ArrayList<>(1);
  private final Work work = new Work();

  /** Takes the answer to a probe. */
  SegmentSources(Segment segment, SearchableGraph graph, @Nullable Bits readerAccepts, int hits)
      throws IOException {
    this.segment = segment;
    LeafReaderContext leaf = segment.leaf();
    List<PartMatches> found =
        PartMatches.of(
            graph.parts(leaf.reader(), segment.condition().scale()), segment.condition());
    if (found.isEmpty()) {
      return;
    }
    KnnVectorValues vectors = graph.vectors();
    Accepted accepted =
        new Restrictions(leaf, graph, vectors, found, readerAccepts)
            .accepted(segment.filter(), hits);
    if (accepted.count() == 0) {
      return;
    }
    Groups.OfSegment groups = segment.groups().in(leaf);
    for (PartMatches one : found) {
      GraphPart part = one.part();
      Weights weights = segment.weights(part.scale());
      for (Ring ring :
          weights == null
              ? List.of(new Ring(one.matches(), 0, null))
              : Ring.nested(part, segment.condition().on(part.scale()), one.matches(), weights)) {
        sources.add(
            new Source(
                candidates(part, ring, accepted.without(part.outdated()), hits),
                graph.scorers(),
                new PartRanking(
                    leaf.docBase, graph, vectors, groups, one, weights, ring.leastHalvings()),
                segment.deadline(),
                work));
      }
    }
  }

  /** A node with a set belongs to the innermost ring that has one of its intervals. */
  private static Candidates candidates(GraphPart part, Ring ring, Accepted accepted, int hits)
      throws IOException {
    KeySets sets = part.sets();
    if (sets == null) {
      return new Candidates(part.layout(), ring.matches(), accepted);
    }
    Region inner = ring.inner();
    return SetCandidates.of(
        part.layout(),
        sets,
        ring.matches(),
        inner == null ? accepted : accepted.passing(node -> !sets.meets(node, inner)),
        hits);
  }

  List<Source> sources() {
    return sources;
  }

  /** Returns what the search has done here. */
  SegmentWork profile() {
    SegmentWork.Plan plan;
    if (work.approximate) {
      plan = SegmentWork.Plan.GRAPH;
    } else if (work.beamWidth > 0) {
      plan = SegmentWork.Plan.GRAPH_THEN_SCAN;
    } else {
      plan = work.floats > 0 ? SegmentWork.Plan.SCAN : SegmentWork.Plan.SKIP;
    }
    long matches = 0;
    for (Source source : sources) {
      matches += source.candidates().count();
    }
    return new SegmentWork(
        segment.leaf().ord, plan, matches, work.codes, work.floats, work.edges, work.beamWidth);
  }

  private record PartRanking(
      int docBase,
      SearchableGraph graph,
      KnnVectorValues vectors,
      Groups.OfSegment groups,
      PartMatches found,
      @Nullable Weights weights,
      double leastHalvings)
      implements Ranking {
    @Override
    public int doc(int node) throws IOException {
      return docBase + vectors.ordToDoc(graph.ordOf(node));
    }

    @Override
    public long group(int node) throws IOException {
      return groups.of(doc(node) - docBase);
    }

    @Override
    public double halvings(int node) throws IOException {
      return weights == null ? 0 : weights.halvings(found.part(), node, found.matches().region());
    }
  }
}
