package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.schema.VectorChecks;
import io.luceneug.search.plan.IndexSearch;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.SegmentWork;
import io.luceneug.search.request.Target;
import io.luceneug.search.result.KnnResult;
import io.luceneug.search.result.KnnWeight;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@code k} documents nearest to a target among those whose interval matches a window.
 * Scores are Lucene's own for the field's similarity.
 *
 * <p>It never returns a document outside the window, and returns {@code k} whenever {@code k}
 * match. Each segment is skipped, scanned or searched through its graph, as its number of matches
 * suggests. A search of the graph or of short codes is approximate: see {@link #withExactSearch}.
 * As with Lucene's kNN queries, other clauses of a {@code BooleanQuery} apply to the {@code k} hits
 * afterwards, so pass as the {@code filter} whatever should narrow the search itself.
 *
 * <p>Queries are immutable, and each option returns a copy. A bad argument throws {@link
 * IllegalArgumentException} at once; so does a search, if the target does not suit the field, or
 * the field is not one of vectors. A field with no intervals matches nothing. A window of longs on
 * a field of doubles, or the other way round, is converted exactly.
 *
 * <p>{@code IndexWriter.deleteDocuments} runs a query on each segment alone, and so deletes the
 * nearest {@code k} of each. There, a query that does not suit the field matches nothing.
 */
public abstract sealed class IntervalKnnQuery extends Query
    permits IntervalFilteredKnnQuery, IntervalStabbingKnnQuery, IntervalOverlappingKnnQuery {
  private final KnnRequest request;

  IntervalKnnQuery(KnnRequest request) {
    this.request = request;
  }

  /** Returns the query for a relation that is known only at run time. */
  public static IntervalKnnQuery of(
      String field,
      float[] target,
      int k,
      Relation relation,
      Interval window,
      @Nullable Query filter) {
    return of(KnnRequest.of(field, Target.of(field, target), k, relation, window, filter));
  }

  /** Returns the query on byte vectors for a relation that is known only at run time. */
  public static IntervalKnnQuery of(
      String field,
      byte[] target,
      int k,
      Relation relation,
      Interval window,
      @Nullable Query filter) {
    return of(KnnRequest.of(field, Target.of(field, target), k, relation, window, filter));
  }

  private static IntervalKnnQuery of(KnnRequest request) {
    return switch (request.condition().relation()) {
      case WITHIN -> new IntervalFilteredKnnQuery(request);
      case CONTAINS -> new IntervalStabbingKnnQuery(request);
      case OVERLAPS -> new IntervalOverlappingKnnQuery(request);
    };
  }

  /**
   * Returns a copy that keeps this many candidates while it walks the graph, shared among segments
   * by their matches. A wider beam is slower and misses less; one below {@code k} counts as {@code
   * k}. A scan of codes rescores more as the beam grows, to miss about as little. By default the
   * beam widens until the hits stop changing.
   *
   * @param beamWidth from 1 to 1,000,000
   */
  public IntervalKnnQuery withBeamWidth(int beamWidth) {
    return of(request.withBeamWidth(beamWidth));
  }

  /**
   * Returns a copy that considers at least {@code k × factor} candidates for rescoring with their
   * full vectors, as a beam of that width does. It is seldom needed: by default, a search rescores
   * whatever the error of a code cannot rule out.
   *
   * @param factor from 1 to 1,000
   */
  public IntervalKnnQuery withOversampling(float factor) {
    return of(request.withOversampling(factor));
  }

  /**
   * Returns a copy that scores every match with its full vector, and so misses no hit. Its time
   * grows with the matches.
   */
  public IntervalKnnQuery withExactSearch() {
    return of(request.withExactSearch());
  }

  /**
   * Returns a copy that also accepts the documents matching another window, in the same relation.
   * There is still one top {@code k}, and no document appears twice.
   *
   * @param window one of at most 1,024
   */
  public IntervalKnnQuery orWindow(Interval window) {
    return of(request.withCondition(request.condition().or(window)));
  }

  /**
   * Returns a copy that finds every match with at least this score, however many there are, in
   * place of the nearest {@code k}.
   */
  public IntervalKnnQuery withMinSimilarity(float score) {
    return of(request.withMinSimilarity(score));
  }

  /**
   * Returns a copy that finds the best matching child of each of {@code k} distinct parents, in an
   * index of document blocks. The hits are the children.
   *
   * @param parents gives a segment's parent documents, or null if it has none; with {@code
   *     lucene-join}, pass {@code bitSetProducer::getBitSet}
   */
  public IntervalKnnQuery withParents(IOFunction<LeafReaderContext, @Nullable BitSet> parents) {
    return of(request.withParents(parents));
  }

  /**
   * Returns a copy that, each time it runs, tells the profiler what it did in every segment. The
   * profiler is called on the thread that started the search.
   */
  public IntervalKnnQuery withProfiler(Consumer<List<SegmentProfile>> profiler) {
    if (profiler == null) {
      throw VectorChecks.refuse(request.field(), "the profiler must be given, got null");
    }
    return of(request.withProfiler(new Profiler(profiler)));
  }

  /** A record, so that queries with the same profiler are equal. */
  private record Profiler(Consumer<List<SegmentProfile>> user)
      implements Consumer<List<SegmentWork>> {
    @Override
    public void accept(List<SegmentWork> segments) {
      user.accept(segments.stream().map(SegmentProfile::new).toList());
    }
  }

  /** Runs the search. It is not done in {@code rewrite}, which servers call more than once. */
  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    KnnResult result = new IndexSearch(request, searcher).run();
    if (request.profiler() != null) {
      request.profiler().accept(result.profiles());
    }
    return new KnnWeight(this, request, result, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(request.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntervalKnnQuery that && request.equals(that.request);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + request.hashCode();
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return getClass().getSimpleName() + ":" + request.describe();
  }
}
