package io.luceneug.testing;

import io.luceneug.interval.Relation;
import java.util.List;
import java.util.Random;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * A search as the tests model it.
 *
 * @param divisor filters on the ids that are its multiples; 0 for no filter
 */
@SuppressWarnings("ArrayRecordComponent") // Questions are never compared.
public record Question(
    float[] target,
    int k,
    Relation relation,
    List<Span> windows,
    int divisor,
    Span starts,
    Span ends,
    @Nullable Fading fading) {
  public static final List<Relation> RELATIONS = List.of(Relation.values());

  public static Question of(float[] target, int k, Relation relation, Span window) {
    return new Question(target, k, relation, List.of(window), 0, Span.ALL, Span.ALL, null);
  }

  /** Asks for ten hits in a window that many documents match, so that the graph is walked. */
  public static Question broad(float[] target, Relation relation, Random random) {
    int point = 3000 + random.nextInt(4000);
    return of(
        target,
        10,
        relation,
        switch (relation) {
          case WITHIN -> new Span(random.nextInt(2500), Spans.RANGE - random.nextInt(2500));
          case CONTAINS ->
              new Span(point, point + (random.nextBoolean() ? 0 : random.nextInt(500)));
          case OVERLAPS -> new Span(point - random.nextInt(3000), point + random.nextInt(3000));
        });
  }

  /** Asks in a window of any width, from one that nothing matches to one that everything does. */
  public static Question any(float[] target, Random random) {
    Relation relation = RELATIONS.get(random.nextInt(3));
    Span window = Spans.any(random).next(target, random);
    return of(target, 1 + random.nextInt(20), relation, random.nextInt(8) == 0 ? Span.ALL : window);
  }

  public Question withK(int k) {
    return new Question(target, k, relation, windows, divisor, starts, ends, fading);
  }

  public Question in(List<Span> windows) {
    return new Question(target, k, relation, windows, divisor, starts, ends, fading);
  }

  public Question amongMultiplesOf(int divisor) {
    return new Question(target, k, relation, windows, divisor, starts, ends, fading);
  }

  public Question withEndpointsIn(Span starts, Span ends) {
    return new Question(target, k, relation, windows, divisor, starts, ends, fading);
  }

  public Question withFading(Fading fading) {
    return new Question(target, k, relation, windows, divisor, starts, ends, fading);
  }

  /** Adds each of some options by chance. */
  public Question withAnyOptions(Random random) {
    Question question = withEndpointsIn(anyRange(random), anyRange(random));
    if (random.nextInt(3) == 0) {
      question = question.in(List.of(windows.getFirst(), Spans.UNIFORM.next(target, random)));
    }
    if (random.nextInt(3) == 0) {
      question = question.amongMultiplesOf(random.nextBoolean() ? 2 : 50);
    }
    return random.nextBoolean() ? question : question.withFading(Fading.any(random));
  }

  private Span anyRange(Random random) {
    return random.nextBoolean() ? Span.ALL : Spans.OPEN_ENDED.next(target, random);
  }

  public float weight(Row row) {
    return fading == null
        ? 1
        : row.spans().stream().filter(this::holds).map(fading::weight).reduce(0f, Math::max);
  }

  public @Nullable Query filter() {
    return divisor == 0 ? null : Row.multiplesOf(divisor);
  }

  public boolean admits(Row row) {
    return row.vector() != null
        && (divisor == 0 || row.id() % divisor == 0)
        && row.spans().stream().anyMatch(this::holds);
  }

  private boolean holds(Span span) {
    return starts.holds(span.start())
        && ends.holds(span.end())
        && windows.stream().anyMatch(window -> span.matches(relation, window));
  }
}
