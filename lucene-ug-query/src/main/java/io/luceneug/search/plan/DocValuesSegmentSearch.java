package io.luceneug.search.plan;

import io.luceneug.graph.nearest.Workspace;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.SegmentWork;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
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
    KnnRequest request = segment.request();
    LeafReader reader = leaf().reader();
    VectorScorer scorer =
        request.target().exactScorer(reader, reader.getFieldInfos().fieldInfo(request.field()));
    Scorer filter = segment.filter() == null ? null : segment.filter().scorer(leaf());
    if (scorer == null || (segment.filter() != null && filter == null)) {
      return;
    }
    TwoPhaseIterator intervals = request.condition().matches(reader);
    List<DocIdSetIterator> required =
        new ArrayList<>(List.of(scorer.iterator(), intervals.approximation()));
    if (filter != null) {
      required.add(filter.iterator());
    }
    DocIdSetIterator docs = ConjunctionUtils.intersectIterators(required);
    Bits live = reader.getLiveDocs();
    TopHits top = new TopHits(request, segment.groups());
    for (int seen = 0; docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; seen++) {
      if (seen % DOCS_PER_DEADLINE_POLL == 0 && segment.deadline().poll()) {
        break;
      }
      if ((live == null || live.get(docs.docID())) && intervals.matches()) {
        matches++;
        top.add(docs.docID(), scorer.score());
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
