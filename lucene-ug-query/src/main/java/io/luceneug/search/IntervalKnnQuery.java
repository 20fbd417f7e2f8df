package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.match.Work;
import io.luceneug.plan.Effort;
import io.luceneug.schema.VectorChecks;
import io.luceneug.search.execution.IndexSearch;
import io.luceneug.search.filter.SearchFilter;
import io.luceneug.search.request.Grouping;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Selection;
import io.luceneug.search.request.Target;
import io.luceneug.search.result.KnnResult;
import io.luceneug.search.result.KnnWeight;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@code k} documents nearest to a target among those whose interval matches a window.
 * Scores are Lucene's own for the field's similarity. A document with several intervals matches if
 * any one of them meets the whole condition, and is a hit once.
 *
 * <p>It never returns a document outside the window, and returns {@code k} whenever {@code k}
 * match. Each segment is skipped, scanned or searched through its graph, as its number of matches
 * suggests. A search of the graph or of short codes is approximate: see {@link #withExactSearch}.
 * As with Lucene's kNN queries, other clauses of a {@code BooleanQuery} apply to the {@code k} hits
 * afterwards, so pass as the {@code filter} whatever should narrow the search itself.
 *
 * <p>Queries are immutable, and each option returns a copy. A bad argument throws {@link
 * IllegalArgumentException} at once; so does a search, if the target does not suit the field, or
 * the field is not one of vectors. A field with no intervals matches nothing. A window of another
 * unit or kind than the field's is converted exactly.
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
   * Returns a copy that keeps this many candidates in view, over all segments. A wider beam is
   * slower and misses less: it visits more clusters, follows more edges, and allows for larger
   * errors of the codes. One below {@code k}, or below 10, counts as that. The default is a beam of
   * 26 for ten hits, or about 1.25 k + 14, and gives a recall of 0.96 or more.
   *
   * @param beamWidth from 1 to 1,000,000
   */
  public IntervalKnnQuery withBeamWidth(int beamWidth) {
    require(
        beamWidth >= 1 && beamWidth <= Effort.MAX_BEAM_WIDTH,
        "the beam width must be between 1 and " + Effort.MAX_BEAM_WIDTH,
        beamWidth);
    return of(request.withEffort(request.effort().withBeamWidth(beamWidth)));
  }

  /**
   * Returns a copy that considers at least {@code k × factor} candidates for rescoring with their
   * full vectors, as a beam of that width does. It is seldom needed: by default, a search rescores
   * whatever the error of a code cannot rule out.
   *
   * @param factor from 1 to 1,000
   */
  public IntervalKnnQuery withOversampling(float factor) {
    require(
        factor >= 1 && factor <= Effort.MAX_OVERSAMPLING,
        "oversampling must be between 1 and " + Effort.MAX_OVERSAMPLING,
        factor);
    return of(request.withEffort(request.effort().withOversampling(factor)));
  }

  /**
   * Returns a copy that scores every match with its full vector, and so misses no hit. Its time
   * grows with the matches.
   */
  public IntervalKnnQuery withExactSearch() {
    return of(request.withEffort(request.effort().withExactSearch()));
  }

  /**
   * Returns a copy that runs the paper's search alone: a beam along the edges that have the
   * relation's bit, on full vectors. It is several times slower than the default, and is for
   * comparing with the paper. The beam is 150 wide for ten hits, unless {@link #withBeamWidth} says
   * otherwise.
   *
   * <p>A segment with no graph for so narrow a window is scanned exactly. The default graph serves
   * windows that match a sixth of a segment, and that of {@link
   * io.luceneug.codec.PaperConstruction} serves all. One beam cannot serve several windows, a
   * decay, a threshold, groups or a later page, so those are scanned exactly too, as is any query
   * {@link #withExactSearch}.
   */
  public IntervalKnnQuery withGraphSearch() {
    return of(request.withEffort(request.effort().withGraphSearch()));
  }

  /**
   * Returns a copy that also accepts the documents matching another window, in the same relation.
   * There is still one top {@code k}, and no document appears twice.
   *
   * @param window one of at most 100,000
   */
  public IntervalKnnQuery orWindow(Interval window) {
    return orWindows(Collections.singletonList(window));
  }

  /**
   * Returns a copy that also accepts the documents matching any of these windows, in the same
   * relation. All are searched in one pass, and may overlap or come in any order. {@link
   * io.luceneug.interval.Timeline#recurring} makes such windows.
   *
   * @param windows with those that the query has, at most 100,000 distinct ones
   */
  public IntervalKnnQuery orWindows(Collection<Interval> windows) {
    return of(request.withCondition(request.condition().or(windows)));
  }

  /**
   * Returns a copy whose hits must also start in a range, whichever window they match. With {@link
   * #withEndIn}, it can ask for any of Allen's relations. A second range narrows the first.
   */
  public IntervalKnnQuery withStartIn(Interval range) {
    return of(request.withCondition(request.condition().startingIn(range)));
  }

  /**
   * Returns a copy whose hits must also end in a range. The end of an interval is the last value
   * that it includes, so that of a half-open one is a tick before its bound. Only a range with no
   * end holds an open end.
   */
  public IntervalKnnQuery withEndIn(Interval range) {
    return of(request.withCondition(request.condition().endingIn(range)));
  }

  /**
   * Returns a copy that multiplies each match's similarity by the weight of its interval, and finds
   * the best {@code k} by that score. A threshold and {@link #after} apply to that score too. Of
   * several matching intervals, the one of the greatest weight counts. It replaces any earlier
   * decay.
   */
  public IntervalKnnQuery withDecay(Decay decay) {
    require(decay != null, "the decay must be given", decay);
    return of(request.withSelection(request.selection().withWeighting(decay.weighting())));
  }

  /**
   * Returns a copy that finds the next page: the best {@code k} that rank after a hit, by score and
   * then by document. No hit comes twice, and a page is short only if it is the last. A page takes
   * about as long as a search for all hits down to it.
   *
   * @param hit the last of the page before, as this query scored it on the same reader; not one
   *     from a search sorted by a field
   */
  public IntervalKnnQuery after(ScoreDoc hit) {
    require(hit != null, "the last hit of the page before must be given", hit);
    require(
        hit.doc >= 0 && !Float.isNaN(hit.score),
        "pages follow the score, so the last hit needs a document and a score; a search sorted by a field gives none",
        hit);
    require(
        !(hit instanceof FieldDoc sorted) || wasSortedByScore(sorted),
        "pages follow the score, so the last hit cannot be from a search sorted by a field",
        hit);
    return of(
        request.withSelection(
            request.selection().withCursor(new Selection.Cursor(hit.doc, hit.score))));
  }

  /** Returns whether a hit's sort values are its score and then its document, as far as they go. */
  private static boolean wasSortedByScore(FieldDoc hit) {
    Object[] order = {hit.score, hit.doc};
    int length = hit.fields == null ? 0 : Math.min(hit.fields.length, order.length);
    return length == 0 || Arrays.equals(hit.fields, 0, length, order, 0, length);
  }

  /**
   * Returns a copy that finds every match with at least this score, however many there are, in
   * place of the nearest {@code k}.
   */
  public IntervalKnnQuery withMinSimilarity(float score) {
    require(Float.isFinite(score), "the least similarity must be a finite score", score);
    return of(request.withSelection(request.selection().withMinSimilarity(score)));
  }

  /**
   * Returns a copy that keeps only the best so many hits, even under {@link #withMinSimilarity}.
   * That bounds the memory which a low threshold takes.
   *
   * @param hits at least 1
   */
  public IntervalKnnQuery withMaxHits(int hits) {
    require(hits >= 1, "the most hits must be at least 1", hits);
    return of(request.withSelection(request.selection().withMaxHits(hits)));
  }

  /**
   * Returns a copy that finds the best matching child of each of {@code k} distinct parents, in an
   * index of document blocks. The hits are the children.
   *
   * @param parents gives a segment's parent documents, or null if it has none; with {@code
   *     lucene-join}, pass {@code bitSetProducer::getBitSet}
   */
  public IntervalKnnQuery withParents(IOFunction<LeafReaderContext, @Nullable BitSet> parents) {
    require(parents != null, "the parents must be given", parents);
    return of(
        request.withSelection(request.selection().withGrouping(new Grouping.ByParent(parents))));
  }

  /**
   * Returns a copy that finds the best {@code k} groups, each by its best matching document. A
   * group is the documents of all segments that have one value of a field, and a document without a
   * value is a group of its own. It replaces any earlier grouping, and {@link #withParents}
   * replaces it.
   *
   * <p>It is found inside the search, so there are {@code k} hits whenever {@code k} groups match,
   * however large one of them is. A threshold keeps the groups whose best document passes it.
   *
   * @param field has sorted or numeric doc values, and at most one for a document. A search refuses
   *     a field that lacks them, and a candidate that has several
   */
  public IntervalKnnQuery collapseBy(String field) {
    require(field != null, "the field to collapse by must be given", field);
    return of(request.withSelection(request.selection().withGrouping(new Grouping.ByValue(field))));
  }

  /**
   * Returns a copy that, each time it runs, tells the profiler what it did in every segment. The
   * profiler is called on the thread that started the search.
   */
  public IntervalKnnQuery withProfiler(Consumer<List<SegmentProfile>> profiler) {
    require(profiler != null, "the profiler must be given", profiler);
    return of(request.withProfiler(new Profiler(profiler)));
  }

  private void require(boolean valid, String rule, @Nullable Object value) {
    if (!valid) {
      throw VectorChecks.refuse(request.field(), rule + ", got " + value);
    }
  }

  /** A record, so that queries with the same profiler are equal. */
  private record Profiler(Consumer<List<SegmentProfile>> user) implements Consumer<List<Work>> {
    @Override
    public void accept(List<Work> segments) {
      user.accept(segments.stream().map(SegmentProfile::new).toList());
    }
  }

  /** Runs the search. It is not done in {@code rewrite}, which servers call more than once. */
  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    SearchFilter filter =
        SearchFilter.of(request.filter(), searcher, IntervalConditionQuery::conditionOf);
    KnnResult result = IndexSearch.run(request, searcher, filter, boost);
    if (request.profiler() != null) {
      request.profiler().accept(result.work());
    }
    return new KnnWeight(this, request, result, boost, SegmentProfile::new);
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
