package io.luceneug.search.result;

import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.SegmentWork;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Serves the hits of a finished search to Lucene, and explains them. */
public final class KnnWeight extends Weight {
  private final KnnRequest request;
  private final KnnResult result;
  private final float boost;

  public KnnWeight(Query query, KnnRequest request, KnnResult result, float boost) {
    super(query);
    this.request = request;
    this.result = result;
    this.boost = boost;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) {
    int from = result.firstFrom(leaf.docBase);
    int to = result.firstFrom(leaf.docBase + leaf.reader().maxDoc());
    // IndexSearcher notices a timeout, and sets timedOut(), only while it runs a scorer.
    if (from == to && !result.timedOut()) {
      return null;
    }
    return new DefaultScorerSupplier(new HitScorer(result, from, to, leaf.docBase, boost));
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false; // A segment's hits depend on all the other segments.
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    SegmentWork profile = result.profiles().get(leaf.ord);
    int place = result.firstFrom(leaf.docBase + doc);
    if (result.doc(place) != leaf.docBase + doc) {
      return Explanation.noMatch(reasonForNoMatch(leaf, doc) + " (" + profile + ")");
    }
    return Explanation.match(
        result.score(place) * boost,
        "a hit in \""
            + request.field()
            + "\": "
            + request.describeHits()
            + ", "
            + request.condition().describe()
            + " ("
            + profile
            + "), product of:",
        Explanation.match(result.score(place), "vector similarity"),
        Explanation.match(boost, "boost"));
  }

  private String reasonForNoMatch(LeafReaderContext leaf, int doc) throws IOException {
    String mismatch = request.condition().mismatch(leaf.reader(), doc);
    if (mismatch != null) {
      return mismatch;
    }
    Bits live = leaf.reader().getLiveDocs();
    if (live != null && !live.get(doc)) {
      return "the document is deleted";
    }
    Weight filter = result.filter();
    if (filter != null && !filter.explain(leaf, doc).isMatch()) {
      return "the document does not match the filter " + request.filter();
    }
    return (result.timedOut()
            ? "the search timed out before finding it among the hits: "
            : "the document matches the window, but is not among the hits: ")
        + request.describeHits();
  }
}
