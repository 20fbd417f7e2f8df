package io.luceneug.bench.paper;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The paper's workloads, whose windows have two endpoints drawn uniformly from least to most. */
record UniformWindows(Corpus corpus, long least, long most, Protocol protocol) {
  private static final long SEED = 13;
  private static final int DRAWS_PER_WINDOW = 1000;

  /** Draws from the whole range of the corpus's endpoints, leaving out the open ones. */
  static UniformWindows over(Corpus corpus, Protocol protocol) {
    Intervals all = corpus.intervals();
    LongSummaryStatistics range =
        IntStream.range(0, all.size())
            .boxed()
            .flatMapToLong(row -> LongStream.of(all.start(row), all.end(row)))
            .filter(endpoint -> !all.kind().isOpen(endpoint))
            .summaryStatistics();
    long least = range.getMin();
    long most = range.getMax();
    if (all.kind() != Intervals.Kind.INTEGERS
        || least < 0
        || least > most
        || most > Long.MAX_VALUE / 4) {
      throw new InputException(corpus.name() + ": the experiments need whole endpoints from 0 up");
    }
    return new UniformWindows(corpus, least, most, protocol);
  }

  Workload of(String name, Relation relation) {
    return workload(name, relation, windows());
  }

  /** Contains queries for a single point. */
  Workload stabbing(String name) {
    return workload(name, Relation.CONTAINS, points().map(Interval::at));
  }

  /** Within queries, keeping only the windows whose share of the documents is a wanted one. */
  Workload within(String name, DoublePredicate isWanted) {
    Stream<Interval> draws = windows().limit((long) DRAWS_PER_WINDOW * protocol.queries());
    return workload(name, Relation.WITHIN, draws.filter(w -> isWanted.test(shareWithin(w))));
  }

  /** Takes requests from each workload in turn. */
  static Workload mixed(String name, List<Workload> parts) {
    int size = parts.stream().mapToInt(part -> part.requests().size()).min().orElseThrow();
    return new Workload(
        name,
        IntStream.range(0, size)
            .mapToObj(i -> parts.get(i % parts.size()).requests().get(i))
            .toList());
  }

  private Workload workload(String name, Relation relation, Stream<Interval> windows) {
    List<Interval> drawn = windows.limit(protocol.queries()).toList();
    if (drawn.isEmpty()) {
      throw new InputException(corpus.name() + " has no " + name + " windows; use more vectors");
    }
    return Workload.of(name, corpus.queries(), protocol.k(), relation, drawn, protocol.queries());
  }

  private Stream<Interval> windows() {
    Iterator<Long> points = points().iterator();
    return Stream.generate(
        () -> {
          long one = points.next();
          long other = points.next();
          return Interval.of(Math.min(one, other), Math.max(one, other));
        });
  }

  private Stream<Long> points() {
    return new Random(SEED).longs(least, most + 1).boxed();
  }

  private double shareWithin(Interval window) {
    Intervals all = corpus.intervals();
    IntStream rows = IntStream.range(0, all.size());
    return rows.filter(row -> Relation.WITHIN.test(all.get(row), window)).count()
        / (double) all.size();
  }
}
