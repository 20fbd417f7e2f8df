package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.Vectors;
import io.luceneug.embedded.filter.Box;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Selection;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.Schema;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * Ranks entries by their vectors. The graph picks the hits, and the framework's own arithmetic
 * scores them. Vectors that do not {@linkplain Vectors#suitsGraph suit the graph}, as entries or as
 * the target, are scanned, as are the recent entries.
 */
public final class VectorSearch {
  /** More than a score in floats can differ from one in doubles. */
  private static final double ROUNDING = 1e-4;

  /** By which the hits asked for grow, while a better one may be left. */
  private static final int GROWTH = 3;

  private final Request request;
  private final Scoring scoring;
  private final Snapshot snapshot;
  private final Ranking ranking;
  private final int documents;

  VectorSearch(Request request, Scoring scoring, Snapshot snapshot) {
    this.request = request;
    this.scoring = scoring;
    this.snapshot = snapshot;
    ranking = new Ranking(request.k(), request.minScore(), scoring, snapshot.keys());
    documents = snapshot.searcher().getIndexReader().numDocs();
  }

  /** Returns the hits, best first. */
  public static List<Hit> run(Request request, Scoring scoring, Snapshot snapshot)
      throws IOException {
    return new VectorSearch(request, scoring, snapshot)
        .rank().stream().map(Candidate::toHit).toList();
  }

  List<Candidate> rank() throws IOException {
    check(request.target());
    var scan = new Scan(request.condition(), snapshot);
    scan.recent().forEach(this::offer);
    if (Vectors.suitsGraph(request.target())) {
      searchGraph();
      if (snapshot.anyHas(Schema.HAS_NO_NODE)) {
        snapshot.forEach(scan.among(new TermQuery(Schema.HAS_NO_NODE)), this::offer);
      }
    } else {
      snapshot.forEach(scan.among(MatchAllDocsQuery.INSTANCE), this::offer);
    }
    return ranking.bestFirst();
  }

  private void check(float[] target) {
    int dimension = snapshot.dimension();
    String flaw =
        dimension == 0 || dimension == target.length
            ? Vectors.flawOf(target)
            : Vectors.wrongDimension(target.length, dimension);
    if (flaw != null) {
      throw new IllegalArgumentException("the query's embedding " + flaw);
    }
  }

  private void searchGraph() throws IOException {
    Selection selection = Selection.of(request.condition(), snapshot);
    if (documents == 0 || selection.box().isEmpty()) {
      return;
    }
    AgeDecay decay = scoring.decay();
    if (decay != null && scoring.similarity().isCosine()) {
      searchByDecayedCosine(selection, decay);
    } else {
      searchInGraphOrder(selection, decay);
    }
  }

  private void searchInGraphOrder(Selection selection, @Nullable AgeDecay decay)
      throws IOException {
    int k = Math.min(request.k(), documents);
    IntervalKnnQuery query = query(selection, k);
    IndexSearcher searcher = snapshot.searcher();
    if (decay != null) {
      query = query.withDecay(decay.atRate(1));
    }
    Groups groups = scoring.groups();
    if (groups != null) {
      query = query.collapseBy(Groups.FIELD);
      searcher = groups.searcher(searcher.getIndexReader());
    }
    int[] docs =
        Arrays.stream(searcher.search(query, k).scoreDocs)
            .filter(hit -> hit.score >= request.minScore() - ROUNDING)
            .mapToInt(hit -> hit.doc)
            .toArray();
    snapshot.forEach(docs, this::offer);
  }

  /**
   * The graph has no order that is the one by cosine times weight, so it is asked for more hits
   * until none that is left can enter the ranking. Groups are left to the ranking, since the graph
   * would pick the wrong entry of one.
   */
  private void searchByDecayedCosine(Selection selection, AgeDecay decay) throws IOException {
    Tangent tangent = Tangent.FIRST;
    for (long asked = (long) GROWTH * request.k(); ; asked *= GROWTH) {
      int k = (int) Math.min(asked, documents);
      IntervalKnnQuery query = query(selection, k).withDecay(decay.atRate(tangent.rate()));
      ScoreDoc[] hits = snapshot.searcher().search(query, k).scoreDocs;
      List<Candidate> found = new ArrayList<>();
      snapshot.forEach(
          Arrays.stream(hits).mapToInt(hit -> hit.doc).toArray(), entry -> found.add(offer(entry)));
      Candidate last = ranking.last();
      double needed = last == null ? Candidate.log2(request.minScore()) : last.logScore();
      if (found.size() < asked || tangent.mostLogScoreAfter(found) <= needed) {
        return;
      }
      tangent = last == null ? tangent : new Tangent(last.undecayed());
    }
  }

  private IntervalKnnQuery query(Selection selection, int k) {
    Box box = selection.box();
    return IntervalKnnQuery.of(
            Schema.VECTOR, request.target(), k, Relation.WITHIN, Interval.all(), selection.rest())
        .withStartIn(Interval.ofDoubles(box.leastStart(), box.mostStart()))
        .withEndIn(Interval.ofDoubles(box.leastEnd(), box.mostEnd()));
  }

  private Candidate offer(Entry entry) {
    return ranking.offer(
        entry, scoring.similarity().function().applyAsDouble(entry.vector(), request.target()));
  }
}
