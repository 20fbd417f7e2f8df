package io.luceneug.embedded.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.All;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Found;
import io.luceneug.embedded.condition.Condition.HasText;
import io.luceneug.embedded.condition.Condition.Negation;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Lookup;
import io.luceneug.embedded.condition.Operator;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.Kind;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Query;

/**
 * Splits a condition into a box of intervals and the rest. The condition accepts exactly those in
 * the box that all of the rest accept.
 */
final class Narrowing {
  /** Below this size, numbers with the same nearest double are equal. Above it, longs are not. */
  private static final double EXACT_DOUBLES = 0x1p53;

  /** Choices within so many others seldom narrow the box, and each takes up the stack. */
  private static final int MOST_DEPTH = 8;

  private final IntervalKeys keys;
  private final Snapshot snapshot;
  private final int depth;
  private final Set<String> requiredKeys = new HashSet<>();
  private final List<Condition> rest = new ArrayList<>();
  private Box box = Box.ALL;

  Narrowing(Condition condition, IntervalKeys keys, Snapshot snapshot) throws IOException {
    this(condition, keys, snapshot, 0);
  }

  private Narrowing(Condition condition, IntervalKeys keys, Snapshot snapshot, int depth)
      throws IOException {
    this.keys = keys;
    this.snapshot = snapshot;
    this.depth = depth;
    List<Condition> parts = condition instanceof All all ? all.parts() : List.of(condition);
    for (Condition part : parts) {
      if (part instanceof Present(String key)) {
        requiredKeys.add(key);
      }
    }
    for (Condition part : parts) {
      require(part);
    }
  }

  Box box() {
    return box;
  }

  List<Condition> rest() {
    return rest;
  }

  private void require(Condition condition) throws IOException {
    Bound bound = Bound.of(condition, keys);
    if (bound != null && isRange(bound)) {
      requireBound(bound);
      return;
    }
    switch (condition) {
      case HasText() when snapshot.allHave(Schema.HAS_TEXT) -> {}
      case Present(String key) when keys.includes(key) -> requirePresent(key);
      case Comparison equal
          when equal.operator() == Operator.EQUAL && Bound.isOnEndpoint(equal, keys) -> {
        requireBound(new Bound(equal.key(), Operator.AT_LEAST, (Number) equal.value(), false));
        requireBound(new Bound(equal.key(), Operator.AT_MOST, (Number) equal.value(), false));
      }
      case Negation(All refused) when depth < MOST_DEPTH ->
          requireAnyOf(refused.parts(), condition);
      default -> rest.add(condition);
    }
  }

  private void requireAnyOf(List<Condition> negatedChoices, Condition whole) throws IOException {
    Box hull = Box.NONE;
    for (Condition choice : negatedChoices) {
      hull = hull.hull(new Narrowing(choice.negate(), keys, snapshot, depth + 1).box);
    }
    box = box.intersection(hull);
    rest.add(whole);
  }

  /**
   * The graph holds a missing key as an infinity. So a bound that accepts one is a range only if it
   * leaves that side open, as "not ended by t" does, or if no hit can lack the key.
   */
  private boolean isRange(Bound bound) throws IOException {
    return !bound.orMissing()
        || bound.key().equals(bound.operator().isLowerBound() ? keys.end() : keys.start())
        || requiredKeys.contains(bound.key())
        || allHave(bound.key());
  }

  private void requireBound(Bound bound) throws IOException {
    boolean lower = bound.operator().isLowerBound();
    double edge = edge(bound);
    double least = lower ? edge : NEGATIVE_INFINITY;
    double most = lower ? POSITIVE_INFINITY : edge;
    // Where one key is both endpoints, take the one that treats it right if it is missing.
    boolean onStart =
        keys.isPoint() ? lower != bound.orMissing() : bound.key().equals(keys.start());
    box = box.intersection(onStart ? Box.startIn(least, most) : Box.endIn(least, most));

    boolean admitsMissing = onStart != lower;
    if (admitsMissing && !bound.orMissing()) {
      requirePresent(bound.key());
    }
  }

  private void requirePresent(String key) throws IOException {
    if (!allHave(key)) {
      rest.add(new Present(key));
    }
  }

  private boolean allHave(String key) throws IOException {
    return snapshot.allHave(Schema.has(key, Kind.NUMBER));
  }

  /** Returns the last double that a bound admits, and adds to the rest whatever that lets slip. */
  private double edge(Bound bound) throws IOException {
    Operator operator = bound.operator();
    BigInteger rank = Decimals.rank(bound.value());
    double nearest = Decimals.nearestDouble(bound.value());
    boolean lower = operator.isLowerBound();
    if (Math.abs(nearest) < EXACT_DOUBLES && !snapshot.anyHas(Schema.HAS_FINE_ENDPOINT)) {
      double inward = lower ? Math.nextUp(nearest) : Math.nextDown(nearest);
      return operator.admits(Decimals.rank(nearest).compareTo(rank)) ? nearest : inward;
    }
    BigInteger outward = Decimals.rank(lower ? Math.nextDown(nearest) : Math.nextUp(nearest));
    Query slipped = Lookup.range(bound.key(), operator.opposite(), rank, outward);
    if (snapshot.searcher().count(slipped) > 0) {
      rest.add(new Found(Lookup.points(slipped)).negate());
    }
    return nearest;
  }
}
