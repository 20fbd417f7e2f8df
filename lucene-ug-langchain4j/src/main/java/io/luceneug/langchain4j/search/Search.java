package io.luceneug.langchain4j.search;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.CosineSimilarity;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.RelevanceScore;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.langchain4j.entry.Entry;
import io.luceneug.langchain4j.entry.IntervalKeys;
import io.luceneug.langchain4j.entry.Vectors;
import io.luceneug.langchain4j.filter.Box;
import io.luceneug.langchain4j.filter.Scan;
import io.luceneug.langchain4j.filter.Selection;
import io.luceneug.langchain4j.index.Snapshot;
import io.luceneug.langchain4j.schema.Schema;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * One request. The graph picks the hits, and LangChain4j's own arithmetic scores them. Vectors that
 * do not {@linkplain Vectors#suitsGraph suit the graph}, as entries or as the target, are scanned,
 * as are the recent entries.
 */
public final class Search {
  /** More than a score in floats can differ from one in doubles. */
  private static final double ROUNDING = 1e-4;

  private static final Comparator<EmbeddingMatch<TextSegment>> BEST_FIRST =
      Comparator.<EmbeddingMatch<TextSegment>>comparingDouble(EmbeddingMatch::score)
          .reversed()
          .thenComparing(EmbeddingMatch::embeddingId);

  private final EmbeddingSearchRequest request;
  private final Snapshot snapshot;
  private final @Nullable AgeDecay decay;
  private final PriorityQueue<EmbeddingMatch<TextSegment>> best =
      new PriorityQueue<>(BEST_FIRST.reversed());

  public Search(EmbeddingSearchRequest request, Snapshot snapshot, @Nullable AgeDecay decay) {
    this.request = request;
    this.snapshot = snapshot;
    this.decay = decay;
  }

  /** Returns the matches, best first. */
  public List<EmbeddingMatch<TextSegment>> run() throws IOException {
    float[] target = request.queryEmbedding().vector();
    check(target);
    var scan = new Scan(request.filter(), snapshot);
    if (Vectors.suitsGraph(target)) {
      searchGraph(target);
      if (snapshot.anyHas(Schema.HAS_NO_NODE)) {
        scan.forEachIndexed(new TermQuery(Schema.HAS_NO_NODE), this::offer);
      }
    } else {
      scan.forEachIndexed(MatchAllDocsQuery.INSTANCE, this::offer);
    }
    scan.forEachRecent(this::offerCopy);
    List<EmbeddingMatch<TextSegment>> matches = new ArrayList<>(best);
    matches.sort(BEST_FIRST);
    return matches;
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

  private void searchGraph(float[] target) throws IOException {
    int k = Math.min(request.maxResults(), snapshot.searcher().getIndexReader().numDocs());
    Selection selection = Selection.of(request.filter(), snapshot);
    Box box = selection.box();
    if (k == 0 || box.isEmpty()) {
      return;
    }
    IntervalKnnQuery query =
        IntervalKnnQuery.of(
                Schema.VECTOR, target, k, Relation.WITHIN, Interval.all(), selection.rest())
            .withStartIn(Interval.ofDoubles(box.leastStart(), box.mostStart()))
            .withEndIn(Interval.ofDoubles(box.leastEnd(), box.mostEnd()));
    Stream<ScoreDoc> hits =
        decay == null
            ? Arrays.stream(snapshot.searcher().search(query, k).scoreDocs)
            : decay.candidates(snapshot.searcher(), query, k).stream();
    int[] docs =
        hits.filter(hit -> hit.score >= request.minScore() - ROUNDING)
            .mapToInt(hit -> hit.doc)
            .distinct()
            .toArray();
    snapshot.forEach(docs, this::offer);
  }

  private void offer(Entry entry) {
    double score = score(entry);
    if (isInReach(score)) {
      keep(entry, score);
    }
  }

  private void offerCopy(Entry shared) {
    double score = score(shared);
    if (isInReach(score)) {
      keep(Entry.copyOf(shared.id(), shared.embedding(), shared.segment()), score);
    }
  }

  private double score(Entry entry) {
    double cosine = CosineSimilarity.between(entry.embedding(), request.queryEmbedding());
    // Rounding must not take an opposite vector below a least score of 0.
    double score = Math.max(0, RelevanceScore.fromCosineSimilarity(cosine));
    IntervalKeys keys = snapshot.keys();
    return decay == null || keys == null ? score : score * decay.weight(keys.intervalOf(entry));
  }

  private boolean isInReach(double score) {
    return score >= request.minScore()
        && (best.size() < request.maxResults() || score >= best.element().score());
  }

  private void keep(Entry entry, double score) {
    best.add(new EmbeddingMatch<>(score, entry.id(), entry.embedding(), entry.segment()));
    if (best.size() > request.maxResults()) {
      best.poll();
    }
  }
}
