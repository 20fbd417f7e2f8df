package io.luceneug.bench.time;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;

/** The options of a query that concern time. */
public final class TimeQueries {
  private static final Shape WIDE = new Shape(Relation.WITHIN, 0.3);
  private static final Shape NARROW = new Shape(Relation.OVERLAPS, 0.05);

  private final Lab lab;
  private final TimeIndex index;
  private final Corpus corpus;
  private final Intervals intervals;
  private final IndexSearcher searcher;
  private final ExactAnswers.Weigher plain;

  public TimeQueries(Lab lab, TimeIndex index) throws IOException {
    this.lab = lab;
    this.index = index;
    corpus = index.corpus();
    intervals = corpus.intervals();
    searcher = index.searcher();
    plain = ExactAnswers.unweighted(corpus);
  }

  /**
   * Exponential decay from the window's end, or from the last start, beside the same query without
   * it.
   */
  public List<Duel> decay() throws IOException {
    Table table = Tables.search();
    List<Duel> duels = new ArrayList<>();
    for (Workload workload :
        List.of(
            everything(lab, corpus), lab.workload(corpus, WIDE), lab.workload(corpus, NARROW))) {
      for (int parts = 1000; parts >= 1; parts /= 10) {
        Recency recency = Recency.of(corpus, parts);
        ExactAnswers weighted = answers(workload, "half-life 1/" + parts, recency.weigher());
        UnifiedGraph decaying = method("withDecay", recency::query);
        duels.add(
            Duel.of(
                lab,
                table,
                decaying,
                weighted,
                UnifiedGraph.of("no decay", searcher),
                lab.answers().get(corpus, workload)));
      }
    }
    return reported("decay", table, duels);
  }

  /** A second interval that must overlap a window of its own, beside a {@link LongRange} filter. */
  public List<Duel> secondInterval() throws IOException {
    Table table = Tables.search();
    List<Duel> duels = new ArrayList<>();
    for (Shape first : List.of(WIDE, NARROW)) {
      for (Shape second : List.of(new Shape(Relation.OVERLAPS, 0.5), NARROW)) {
        Workload workload = lab.workload(corpus, first);
        List<Request> seconds = lab.workload(corpus, second).requests().reversed();
        var paired = new IdentityHashMap<Request, Request>();
        for (int i = 0; i < seconds.size(); i++) {
          paired.put(workload.requests().get(i), seconds.get(i));
        }
        UnaryOperator<Request> other = request -> Objects.requireNonNull(paired.get(request));
        ExactAnswers exact =
            answers(
                workload,
                "second " + second.name(),
                (request, row) ->
                    plain.weight(request, row)
                        * plain.weight(other.apply(request), index.secondOf(row)));
        UnifiedGraph ours =
            method(
                "IntervalFields.of",
                request ->
                    UnifiedGraph.query(
                        request,
                        new IntervalConditionQuery(
                            TimeIndex.SECOND, Relation.OVERLAPS, other.apply(request).window())));
        UnifiedGraph filter =
            method(
                "LongRange filter",
                request -> {
                  Interval window = other.apply(request).window();
                  return UnifiedGraph.query(
                      request,
                      LongRange.newIntersectsQuery(
                          TimeIndex.SECOND_RANGE,
                          new long[] {window.start()},
                          new long[] {window.end()}));
                });
        duels.add(Duel.of(lab, table, ours, exact, filter, exact));
      }
    }
    return reported("a second interval", table, duels);
  }

  /**
   * The start, or the end, in the first half of the window, beside a filter on a field of its own.
   */
  public List<Duel> endpointRanges() throws IOException {
    Function<Request, Interval> half =
        request ->
            Interval.of(
                request.window().start(),
                request.window().start() / 2 + request.window().end() / 2 + 1);
    Table table = Tables.search();
    List<Duel> duels = new ArrayList<>();
    for (Shape shape : List.of(new Shape(Relation.OVERLAPS, 0.9), WIDE, NARROW)) {
      for (String field : List.of(TimeIndex.START, TimeIndex.END)) {
        boolean starts = field.equals(TimeIndex.START);
        ExactAnswers exact =
            answers(
                lab.workload(corpus, shape),
                field + " in its first half",
                (request, row) -> {
                  long endpoint = starts ? intervals.start(row) : intervals.end(row);
                  Interval range = half.apply(request);
                  return endpoint >= range.start() && endpoint <= range.end()
                      ? plain.weight(request, row)
                      : Float.NaN;
                });
        UnifiedGraph ours =
            method(
                starts ? "withStartIn" : "withEndIn",
                request ->
                    starts
                        ? UnifiedGraph.query(request, null).withStartIn(half.apply(request))
                        : UnifiedGraph.query(request, null).withEndIn(half.apply(request)));
        UnifiedGraph filter =
            method(
                "LongField filter",
                request ->
                    UnifiedGraph.query(
                        request,
                        LongField.newRangeQuery(
                            field, half.apply(request).start(), half.apply(request).end())));
        duels.add(Duel.of(lab, table, ours, exact, filter, exact));
      }
    }
    return reported("ranges of endpoints", table, duels);
  }

  /**
   * Turns ten pages of each request, and counts the hits that repeat or rise and the pages that are
   * short.
   */
  public int faultsInPages() throws IOException {
    int faults = 0;
    for (Request request : everything(lab, corpus).requests()) {
      IntervalKnnQuery query = UnifiedGraph.query(request, null);
      Set<Integer> seen = new HashSet<>();
      ScoreDoc last = null;
      for (int page = 0; page < 10; page++) {
        ScoreDoc[] hits =
            searcher.search(last == null ? query : query.after(last), request.k()).scoreDocs;
        faults += hits.length < Math.min(request.k(), corpus.size() - seen.size()) ? 1 : 0;
        for (ScoreDoc hit : hits) {
          faults += !seen.add(hit.doc) || (last != null && hit.score > last.score) ? 1 : 0;
          last = hit;
        }
      }
    }
    return faults;
  }

  public static Workload everything(Lab lab, Corpus corpus) {
    return Workload.of(
        "everything",
        corpus.queries(),
        lab.protocol().k(),
        Relation.OVERLAPS,
        List.of(Interval.all()),
        lab.protocol().queries());
  }

  private ExactAnswers answers(Workload workload, String variant, ExactAnswers.Weigher weigher) {
    return ExactAnswers.scan(
        corpus, new Workload(workload.name() + ", " + variant, workload.requests()), weigher);
  }

  private UnifiedGraph method(String name, Function<Request, IntervalKnnQuery> queries) {
    return UnifiedGraph.of(name, searcher, queries);
  }

  private List<Duel> reported(String subject, Table table, List<Duel> duels) throws IOException {
    lab.report().add(Section.of(corpus.name() + ", " + subject, table));
    return duels;
  }
}
