package io.luceneug.search.execution;

import io.luceneug.hits.Goal;
import io.luceneug.hits.TopHits;
import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Accepted;
import io.luceneug.match.Candidates;
import io.luceneug.match.Documents;
import io.luceneug.match.GraphPart;
import io.luceneug.match.GraphProbe;
import io.luceneug.match.Ranking;
import io.luceneug.match.SearchableGraph;
import io.luceneug.match.Source;
import io.luceneug.match.Work;
import io.luceneug.plan.Route;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.decay.Ring;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.filter.PartMatches;
import io.luceneug.search.filter.SearchFilter;
import io.luceneug.search.filter.SegmentCandidates;
import io.luceneug.search.filter.SegmentCondition;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Weighting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.VectorScorer;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * One request's work in one segment. A segment with a unified graph gives the engine its sources,
 * and any other is scanned here. For one thread.
 */
record SegmentSearch(
    KnnRequest request,
    LeafReaderContext leaf,
    SegmentCondition condition,
    SearchFilter filter,
    Groups groups,
    Deadline deadline,
    Work work) {
  private static final int DOCS_PER_DEADLINE_POLL = 64;

  /**
   * Returns a source for each {@link GraphPart} that has matches, or under decay for each {@link
   * Ring} of that; null if the segment has no graph.
   */
  @Nullable List<Source> sources(int hits) throws IOException {
    GraphProbe probe = request.target().probe(leaf.reader(), request.field());
    SearchableGraph graph = probe.graph();
    if (graph == null) {
      return null;
    }
    List<SegmentCandidates.Admitted> found =
        new SegmentCandidates(leaf, graph, probe.acceptedDocs(), filter, hits)
            .admittedBy(condition);
    if (found.isEmpty()) {
      return List.of();
    }
    Ranking plain = new PlainRanking(leaf.docBase, graph.documents(), groups.in(leaf));
    List<Source> sources = new ArrayList<>(found.size());
    for (SegmentCandidates.Admitted admitted : found) {
      PartMatches one = admitted.found();
      Accepted accepted = admitted.accepted();
      GraphPart part = one.part();
      Weights weights = weights(part.scale());
      if (weights == null) {
        Candidates all = part.candidates(one.matches(), accepted, hits);
        sources.add(new Source(all, graph.scorers(), plain, deadline, work));
        continue;
      }
      for (Ring ring : Ring.nested(part, condition.on(part.scale()), one.matches(), weights)) {
        Candidates own = part.candidates(ring.matches(), ring.own(part, accepted), hits);
        Ranking weighted = new WeightedRanking(plain, one, weights, ring.maxLogWeight());
        sources.add(new Source(own, graph.scorers(), weighted, deadline, work));
      }
    }
    return sources;
  }

  /**
   * Returns the exact hits of a segment without a graph, whose intervals it reads from doc values.
   */
  TopHits scanDocValues(Goal goal) throws IOException {
    TopHits hits = new TopHits(goal);
    work.routes.add(Route.DOC_VALUES_SCAN);
    LeafReader reader = leaf.reader();
    VectorScorer scorer =
        request.target().exactScorer(reader, reader.getFieldInfos().fieldInfo(request.field()));
    if (scorer == null) {
      return hits;
    }
    StoredIntervals intervals = condition.intervals();
    List<DocIdSetIterator> required = filter.iterators(leaf);
    required.addAll(List.of(scorer.iterator(), intervals));
    Map<Scale, Weights> weights = new HashMap<>();
    DocIdSetIterator docs = ConjunctionUtils.intersectIterators(required);
    Bits live = reader.getLiveDocs();
    Groups.OfSegment own = groups.in(leaf);
    for (int seen = 0; docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; seen++) {
      if (seen % DOCS_PER_DEADLINE_POLL == 0 && deadline.isSpent()) {
        break;
      }
      int doc = docs.docID();
      IntervalList list = intervals.read();
      if ((live == null || live.get(doc)) && condition.admits(list)) {
        work.matches++;
        work.floats++;
        Weights ofScale = weights.computeIfAbsent(list.scale(), this::weights);
        double logWeight =
            ofScale == null ? 0 : ofScale.logWeight(list, condition.on(list.scale()));
        double score = WeightedScore.of(scorer.score(), logWeight);
        if (score >= hits.minCompetitiveScore()) {
          hits.add(score, leaf.docBase + doc, goal.grouped() ? own.of(doc) : 0);
        }
      }
    }
    return hits;
  }

  /** Returns the weights of the intervals of a scale, or null if the request has no decay. */
  private @Nullable Weights weights(Scale scale) {
    Weighting weighting = request.selection().weighting();
    return weighting == null ? null : new Weights(weighting, scale);
  }

  private record PlainRanking(int docBase, Documents documents, Groups.OfSegment groups)
      implements Ranking {
    @Override
    public int doc(int node) throws IOException {
      return docBase + documents.docOf(node);
    }

    @Override
    public long group(int node) throws IOException {
      return groups.of(doc(node) - docBase);
    }
  }

  private record WeightedRanking(
      Ranking plain, PartMatches found, Weights weights, double maxLogWeight) implements Ranking {
    @Override
    public int doc(int node) throws IOException {
      return plain.doc(node);
    }

    @Override
    public long group(int node) throws IOException {
      return plain.group(node);
    }

    @Override
    public double logWeight(int node) throws IOException {
      return weights.logWeight(found.part(), node, found.matches().region());
    }
  }
}
