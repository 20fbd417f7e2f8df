package io.luceneug.search.result;

import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Work;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Weighting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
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
  private final Function<Work, ?> profileOf;

  /** The function gives the profile whose text an explanation quotes. */
  public KnnWeight(
      Query query, KnnRequest request, KnnResult result, float boost, Function<Work, ?> profileOf) {
    super(query);
    this.request = request;
    this.result = result;
    this.boost = boost;
    this.profileOf = profileOf;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) {
    int from = result.hits().firstFrom(leaf.docBase);
    int to = result.hits().firstFrom(leaf.docBase + leaf.reader().maxDoc());
    // IndexSearcher notices a timeout, and sets timedOut(), only while it runs a scorer.
    if (from == to && !result.timedOut()) {
      return null;
    }
    return new DefaultScorerSupplier(new HitScorer(result.hits(), from, to, leaf.docBase));
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false; // A segment's hits depend on all the other segments.
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    Object profile = profileOf.apply(result.work().get(leaf.ord));
    int place = result.hits().firstFrom(leaf.docBase + doc);
    if (result.hits().doc(place) != leaf.docBase + doc) {
      return Explanation.noMatch(reasonForNoMatch(leaf, doc) + " (" + profile + ")");
    }
    float product = result.hits().product(place);
    float score = result.hits().score(place);
    List<Explanation> factors = factors(leaf, doc, product);
    factors.add(Explanation.match(boost, "boost"));
    return Explanation.match(
        score,
        "a hit in \""
            + request.field()
            + "\" by its "
            + result.condition().in(leaf).describe(doc, request.selection().weighting())
            + ": "
            + request.selection().describe()
            + ", "
            + request.condition().describe()
            + " ("
            + profile
            + (score == product * boost
                ? "), product of:"
                : "), computed as the float that keeps it in order among the hits from:"),
        factors);
  }

  private List<Explanation> factors(LeafReaderContext leaf, int doc, float score)
      throws IOException {
    Weighting weighting = request.selection().weighting();
    if (weighting == null) {
      return new ArrayList<>(List.of(Explanation.match(score, "vector similarity")));
    }
    ScoreFactors own =
        Objects.requireNonNull(ScoreFactors.of(request, result.condition(), leaf, doc));
    float weight = WeightedScore.weight(own.logWeight());
    return new ArrayList<>(
        List.of(
            Explanation.match(factorOf(score, weight, own.similarity()), "vector similarity"),
            Explanation.match(weight, "weight, by " + weighting)));
  }

  /**
   * Returns the similarity that a search weighted, which its scorer may have rounded otherwise than
   * this one.
   */
  private static float factorOf(float score, float weight, float similarity) {
    float quotient = score / weight;
    for (float factor :
        new float[] {similarity, quotient, Math.nextUp(quotient), Math.nextDown(quotient)}) {
      if (factor * weight == score) {
        return factor;
      }
    }
    return similarity;
  }

  private String reasonForNoMatch(LeafReaderContext leaf, int doc) throws IOException {
    String mismatch = result.condition().in(leaf).mismatch(doc);
    if (mismatch != null) {
      return mismatch;
    }
    Bits live = leaf.reader().getLiveDocs();
    if (live != null && !live.get(doc)) {
      return "the document is deleted";
    }
    if (!result.filter().admits(leaf, doc)) {
      return "the document does not match the filter " + request.filter();
    }
    return (result.timedOut()
            ? "the search timed out before finding it among the hits: "
            : "the document's "
                + result.condition().in(leaf).describe(doc, request.selection().weighting())
                + " matches the window, but it is not among the hits: ")
        + request.selection().describe();
  }
}
