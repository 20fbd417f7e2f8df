package io.luceneug.opensearch.shard;

import io.luceneug.search.SegmentProfile;
import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * One segment's entry in a search profile. It is a query, though it matches nothing, because the
 * profile is a tree of the queries whose weights were created: each shows its class's name as
 * {@code type} and its text as {@code description}. Plugin metrics would be summed over segments.
 */
final class SegmentPlan extends Query {
  private final SegmentProfile profile;

  SegmentPlan(SegmentProfile profile) {
    this.profile = profile;
  }

  @Override
  public String toString(String field) {
    return "segment=%s plan=%s matches=%s vectors_scored=%s ef_search=%s"
        .formatted(
            profile.segment(),
            profile.plan(),
            profile.matches(),
            profile.vectorsScored(),
            profile.beamWidth());
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new MatchNoDocsQuery().createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SegmentPlan that && profile.equals(that.profile);
  }

  @Override
  public int hashCode() {
    return profile.hashCode();
  }
}
