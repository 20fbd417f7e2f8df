package io.luceneug.testing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.jspecify.annotations.Nullable;

/** Judges searches by scoring every live row. */
public final class BruteForce {
  /** Scorers add in different orders, and so round differently. */
  public static final float ROUNDING = 1e-5f;

  /** A row's id with its true score. */
  public record Scored(int id, float score) {}

  private final VectorField field;
  private final Collection<Row> rows;
  private final Tenants.@Nullable Choice tenants;

  /** The rows may change between searches. */
  public BruteForce(VectorField field, Collection<Row> rows) {
    this(field, rows, null);
  }

  private BruteForce(VectorField field, Collection<Row> rows, Tenants.@Nullable Choice tenants) {
    this.field = field;
    this.rows = rows;
    this.tenants = tenants;
  }

  /** Returns a judge that adds a filter of tenants to every search. */
  public BruteForce among(Tenants.Choice tenants) {
    return new BruteForce(field, rows, tenants);
  }

  /** Returns the query that it judges for a question, with these filters too. */
  public IntervalKnnQuery query(Question question, Query... others) {
    List<Query> filters =
        Stream.concat(
                Stream.of(others),
                Stream.of(question.filter(), tenants == null ? null : tenants.filter()))
            .filter(Objects::nonNull)
            .toList();
    if (filters.size() < 2) {
      return field.query(question, filters.isEmpty() ? null : filters.getFirst());
    }
    BooleanQuery.Builder all =
        new BooleanQuery.Builder().add(filters.getFirst(), BooleanClause.Occur.MUST);
    filters.stream().skip(1).forEach(filter -> all.add(filter, BooleanClause.Occur.FILTER));
    return field.query(question, all.build());
  }

  /** Returns every match, best first. */
  public List<Scored> rank(Question question) {
    return rank(question.target(), question::admits, question::weight);
  }

  public List<Scored> rank(float[] target, Predicate<Row> admits) {
    return rank(target, admits, row -> 1f);
  }

  public List<Scored> rank(float[] target, Predicate<Row> admits, Function<Row, Float> weight) {
    return rows.stream()
        .filter(row -> row.vector() != null && admits.test(row))
        .filter(row -> tenants == null || tenants.passes().test(row.id()))
        .map(row -> new Scored(row.id(), field.score(target, row.vector()) * weight.apply(row)))
        .sorted((a, b) -> Float.compare(b.score(), a.score()))
        .toList();
  }

  public Answer check(IndexSearcher searcher, Question question) throws IOException {
    return check(searcher, question, UnaryOperator.identity());
  }

  /** Checks the hits as {@link #recall} does, and that only an approximate plan misses any. */
  public Answer check(
      IndexSearcher searcher, Question question, UnaryOperator<IntervalKnnQuery> options)
      throws IOException {
    List<SegmentProfile> profiles = new ArrayList<>();
    Query query = options.apply(query(question)).withProfiler(profiles::addAll);
    List<Scored> hits = search(searcher, query);
    List<Scored> ranked = rank(question);
    double recall = recall(query + " " + profiles, hits, ranked, question.k());
    Answer answer =
        new Answer(hits.stream().map(Scored::id).toList(), recall, ranked.size(), profiles);
    assertTrue(query + " missed a hit in " + profiles, answer.approximate() || recall == 1);
    return answer;
  }

  /** Checks broad questions in each relation by turns. */
  public List<Answer> checkBroad(
      IndexSearcher searcher,
      int count,
      Supplier<float[]> targets,
      Random random,
      UnaryOperator<IntervalKnnQuery> options)
      throws IOException {
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      answers.add(
          check(
              searcher,
              Question.broad(targets.get(), Question.RELATIONS.get(i % 3), random),
              options));
    }
    return answers;
  }

  /** Returns all that a query matches, best first. */
  public static List<Scored> search(IndexSearcher searcher, Query query) throws IOException {
    List<Scored> hits = new ArrayList<>();
    for (ScoreDoc hit : searcher.search(query, Integer.MAX_VALUE).scoreDocs) {
      hits.add(new Scored(Row.idOf(searcher.getIndexReader(), hit.doc), hit.score));
    }
    return hits;
  }

  /**
   * Checks that the hits are distinct matches with their true scores, and that there are {@code k}
   * if {@code k} exist. Returns the share that score as well as the true {@code k}th.
   */
  public static double recall(String context, List<Scored> hits, List<Scored> ranked, int k) {
    checkMatches(context, hits, ranked);
    assertEquals(context + ": hits", Math.min(k, ranked.size()), hits.size());
    if (hits.isEmpty()) {
      return 1;
    }
    float last = ranked.get(hits.size() - 1).score();
    return hits.stream()
            .filter(hit -> hit.score() >= last * (1 - ROUNDING) - Float.MIN_NORMAL)
            .count()
        / (double) hits.size();
  }

  /** Checks that the hits are distinct matches with their true scores. */
  public static void checkMatches(String context, List<Scored> hits, List<Scored> ranked) {
    Map<Integer, Float> unseen = new HashMap<>();
    ranked.forEach(match -> unseen.put(match.id(), match.score()));
    for (Scored hit : hits) {
      Float score = unseen.remove(hit.id());
      assertNotNull(context + ": " + hit + " is deleted, repeated or no match", score);
      assertEquals(
          context + ": score of " + hit.id(),
          score,
          hit.score(),
          score * ROUNDING + Float.MIN_NORMAL);
    }
  }
}
