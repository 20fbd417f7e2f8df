package io.luceneug.langchain4j.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.luceneug.langchain4j.condition.Access;
import io.luceneug.langchain4j.condition.Condition;
import io.luceneug.langchain4j.condition.Condition.All;
import io.luceneug.langchain4j.condition.Condition.Comparison;
import io.luceneug.langchain4j.condition.Condition.Found;
import io.luceneug.langchain4j.condition.Condition.Negation;
import io.luceneug.langchain4j.condition.Lookup;
import io.luceneug.langchain4j.condition.Operator;
import io.luceneug.langchain4j.entry.Decimals;
import io.luceneug.langchain4j.entry.IntervalKeys;
import io.luceneug.langchain4j.index.Snapshot;
import io.luceneug.langchain4j.schema.Kind;
import io.luceneug.langchain4j.schema.Schema;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.Term;

/**
 * Splits a condition into a box of intervals and the rest. Among entries with a text segment, the
 * condition accepts exactly those in the box that all of the rest accept.
 */
final class Narrowing {
  /** Below this size, numbers with the same nearest double are equal. Above it, longs are not. */
  private static final double EXACT_DOUBLES = 0x1p53;

  private final IntervalKeys keys;
  private final Snapshot snapshot;
  private final List<Condition> rest = new ArrayList<>();
  private Box box = Box.ALL;

  Narrowing(Condition condition, IntervalKeys keys, Snapshot snapshot) throws IOException {
    this.keys = keys;
    this.snapshot = snapshot;
    require(condition);
  }

  Box box() {
    return box;
  }

  List<Condition> rest() {
    return rest;
  }

  private void require(Condition condition) throws IOException {
    switch (condition) {
      case All all -> {
        for (Condition part : all.parts()) {
          require(part);
        }
      }
      case Negation(All refused) -> requireAnyOf(refused.parts(), condition);
      case Comparison comparison when isOnEndpoint(comparison) -> requireComparison(comparison);
      case Negation(Comparison refused) when isOnEndpoint(refused) && keepsOpenSide(refused) ->
          requireBound(
              refused.key(), refused.operator().opposite(), (Number) refused.value(), true);
      default -> rest.add(condition);
    }
  }

  private void requireAnyOf(List<Condition> negatedChoices, Condition whole) throws IOException {
    Box hull = Box.NONE;
    for (Condition choice : negatedChoices) {
      hull = hull.hull(new Narrowing(choice.negate(), keys, snapshot).box);
    }
    box = box.intersection(hull);
    rest.add(whole);
  }

  private boolean isOnEndpoint(Comparison comparison) {
    return keys.includes(comparison.key())
        && comparison.operator() != Operator.IN
        && Access.hasRanks(comparison);
  }

  /**
   * The negation of a bound accepts a missing key, which the graph holds as an infinity. So it is a
   * range only if it leaves that side open, as "not ended by t" does.
   */
  private boolean keepsOpenSide(Comparison refused) {
    Operator operator = refused.operator();
    return operator.isBound()
        && refused.key().equals(operator.isLowerBound() ? keys.start() : keys.end());
  }

  private void requireComparison(Comparison comparison) throws IOException {
    String key = comparison.key();
    Number value = (Number) comparison.value();
    if (comparison.operator() == Operator.EQUAL) {
      requireBound(key, Operator.AT_LEAST, value, false);
      requireBound(key, Operator.AT_MOST, value, false);
    } else {
      requireBound(key, comparison.operator(), value, false);
    }
  }

  private void requireBound(String key, Operator bound, Number value, boolean mayBeMissing)
      throws IOException {
    boolean lower = bound.isLowerBound();
    double edge = edge(key, bound, value);
    double least = lower ? edge : NEGATIVE_INFINITY;
    double most = lower ? POSITIVE_INFINITY : edge;
    // Where one key is both endpoints, either will do: take the one that treats it right if
    // missing.
    boolean onStart =
        keys.start().equals(keys.end()) ? lower != mayBeMissing : key.equals(keys.start());
    box = box.intersection(onStart ? Box.startIn(least, most) : Box.endIn(least, most));

    boolean admitsMissing = onStart != lower;
    Term present = Schema.has(key, Kind.NUMBER);
    if (admitsMissing && !mayBeMissing && !snapshot.allHave(present)) {
      rest.add(new Found(Lookup.terms(List.of(present))));
    }
  }

  /** Returns the last double that a bound admits, and adds to the rest whatever that lets slip. */
  private double edge(String key, Operator bound, Number value) {
    BigInteger rank = Decimals.rank(value);
    double nearest = Decimals.nearestDouble(value);
    boolean lower = bound.isLowerBound();
    if (Math.abs(nearest) < EXACT_DOUBLES) {
      double inward = lower ? Math.nextUp(nearest) : Math.nextDown(nearest);
      return bound.admits(Decimals.rank(nearest).compareTo(rank)) ? nearest : inward;
    }
    BigInteger outward = Decimals.rank(lower ? Math.nextDown(nearest) : Math.nextUp(nearest));
    rest.add(new Found(Lookup.numbers(key, bound.opposite(), rank, outward)).negate());
    return nearest;
  }
}
