package io.luceneug.search.plan;

import io.luceneug.graph.nearest.Workspace;
import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.request.SegmentWork;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.VectorScorer;
import org.apache.lucene.util.Bits;

/**
 * Searches a segment that has no unified graph, exactly, by reading its intervals from doc values.
 */
final class DocValuesSegmentSearch implements SegmentSearch {
  private static final int DOCS_PER_DEADLINE_POLL = 64;

  private final Segment segment;
  private long[] hits = NO_HITS;
  private boolean done;
  private int matches;

  DocValuesSegmentSearch(Segment segment) {
    this.segment = segment;
  }

  @Override
  public LeafReaderContext leaf() {
    return segment.leaf();
  }

  @Override
  public long candidates() {
    return 0; // A scan takes no share of the beam.
  }

  @Override
  public boolean plan(Effort effort, float cutoff) {
    return !done;
  }

  @Override
  public void search(float floor, Workspace workspace) throws IOException {
    done = true;
    LeafReader reader = leaf().reader();
    VectorScorer scorer = segment.request().target().exactScorer(reader, segment.field());
    if (scorer == null) {
      return;
    }
    StoredIntervals intervals = segment.condition().intervals();
    List<DocIdSetIterator> required = segment.filter().iterators(leaf());
    required.addAll(List.of(scorer.iterator(), intervals));
    Map<Scale, Weights> weights = new HashMap<>();
    DocIdSetIterator docs = ConjunctionUtils.intersectIterators(required);
    Bits live = reader.getLiveDocs();
    TopHits top = segment.newTopHits(false);
    for (int seen = 0; docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; seen++) {
      if (seen % DOCS_PER_DEADLINE_POLL == 0 && segment.deadline().poll()) {
        break;
      }
      StoredInterval interval = intervals.interval();
      if ((live == null || live.get(docs.docID())) && segment.condition().admits(interval)) {
        matches++;
        Weights own = weights.computeIfAbsent(interval.scale(), segment::weights);
        top.add(
            docs.docID(),
            scorer.score() * (own == null ? 1 : own.of(interval.start(), interval.end())));
      }
    }
    hits = top.toArray();
  }

  @Override
  public long[] hits() {
    return hits;
  }

  @Override
  public SegmentWork profile() {
    return new SegmentWork(leaf().ord, SegmentWork.Plan.DOC_VALUES_SCAN, matches, matches, 0);
  }
}
