package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.Vectors;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Selection;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.match.AgeDecay;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.schema.Schema;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * Ranks entries by their vectors. The graph picks the hits, and the framework's own arithmetic
 * scores them. Vectors that do not {@linkplain Vectors#suitsGraph suit the graph}, as entries or as
 * the target, are scanned, as are the recent entries.
 */
public final class VectorSearch {
  /** More than a score in floats can differ from one in doubles. */
  static final double ROUNDING = 1e-4;

  private final Request request;
  private final Scoring scoring;
  private final Scan scan;
  private final Snapshot snapshot;
  private final Ranking ranking;
  private final int documents;

  VectorSearch(Request request, Scoring scoring, Scan scan) {
    this.request = request;
    this.scoring = scoring;
    this.scan = scan;
    snapshot = scan.snapshot();
    ranking = new Ranking(request.k(), request.minScore(), scoring, snapshot.keys());
    documents = snapshot.searcher().getIndexReader().numDocs();
  }

  /** Returns the hits, best first. */
  public static List<Hit> run(Request request, Scoring scoring, Scan scan) throws IOException {
    return new VectorSearch(request, scoring, scan).rank().stream().map(Candidate::toHit).toList();
  }

  List<Candidate> rank() throws IOException {
    check(request.target());
    scan.recent().forEach(this::offer);
    if (Vectors.suitsGraph(request.target())) {
      searchGraph();
      if (snapshot.anyHas(Schema.HAS_NO_NODE)) {
        snapshot.forEach(
            scan.among(new TermQuery(Schema.HAS_NO_NODE)), EntryReader::read, this::offer);
      }
    } else {
      snapshot.forEach(scan.all(), EntryReader::read, this::offer);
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
    Selection selection = Selection.of(scan);
    if (documents == 0 || selection.box().isEmpty()) {
      return;
    }
    AgeDecay decay = scoring.decay();
    if (decay != null && scoring.similarity().isCosine()) {
      new DecayedCosineSearch(request, scoring, decay, selection, scan)
          .run()
          .decode(snapshot, (entry, match) -> offer(entry));
    } else {
      searchInGraphOrder(selection, decay);
    }
  }

  private void searchInGraphOrder(Selection selection, @Nullable AgeDecay decay)
      throws IOException {
    int k = Math.min(request.k(), documents);
    IntervalKnnQuery query = selection.nearest(request.target(), k);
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

  private void offer(Entry entry) {
    ranking.offer(
        entry, scoring.similarity().function().applyAsDouble(entry.vector(), request.target()));
  }
}
