package io.luceneug.search.plan;

import io.luceneug.nearest.hits.Leaders;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.request.KnnRequest;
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
final class DocValuesScan {
  private static final int DOCS_PER_DEADLINE_POLL = 64;

  private DocValuesScan() {}

  /** Adds the segment's hits, and returns what that took. */
  static SegmentWork run(Segment segment, Leaders hits, boolean grouped) throws IOException {
    LeafReaderContext leaf = segment.leaf();
    LeafReader reader = leaf.reader();
    KnnRequest request = segment.request();
    VectorScorer scorer =
        request.target().exactScorer(reader, reader.getFieldInfos().fieldInfo(request.field()));
    if (scorer == null) {
      return SegmentWork.docValuesScan(leaf.ord, 0);
    }
    StoredIntervals intervals = segment.condition().intervals();
    List<DocIdSetIterator> required = segment.filter().iterators(leaf);
    required.addAll(List.of(scorer.iterator(), intervals));
    Map<Scale, Weights> weights = new HashMap<>();
    DocIdSetIterator docs = ConjunctionUtils.intersectIterators(required);
    Bits live = reader.getLiveDocs();
    Groups.OfSegment groups = segment.groups().in(leaf);
    int matches = 0;
    for (int seen = 0; docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; seen++) {
      if (seen % DOCS_PER_DEADLINE_POLL == 0 && segment.deadline().isSpent()) {
        break;
      }
      int doc = docs.docID();
      IntervalList list = intervals.read();
      if ((live == null || live.get(doc)) && segment.condition().admits(list)) {
        matches++;
        Weights own = weights.computeIfAbsent(list.scale(), segment::weights);
        double rank =
            Rank.of(
                scorer.score(),
                own == null ? 0 : own.halvings(list, segment.condition().on(list.scale())));
        if (rank >= hits.floor()) {
          hits.add(rank, leaf.docBase + doc, grouped ? groups.of(doc) : 0);
        }
      }
    }
    return SegmentWork.docValuesScan(leaf.ord, matches);
  }
}
