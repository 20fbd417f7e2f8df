package io.luceneug.interval;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.Test;

public class RelationTest {
  @Test
  public void relationsAreThoseOfTheSetsOfPoints() {
    List<Interval> intervals = new ArrayList<>();
    for (int start = -2; start <= 2; start++) {
      for (int end = start; end <= 2; end++) {
        intervals.add(Interval.of(start, end));
      }
    }
    for (Interval document : intervals) {
      for (Interval window : intervals) {
        String pair = document + " and " + window;
        List<Long> own = points(document);
        List<Long> asked = points(window);
        assertEquals(pair, asked.containsAll(own), Relation.WITHIN.test(document, window));
        assertEquals(pair, own.containsAll(asked), Relation.CONTAINS.test(document, window));
        assertEquals(
            pair, !Collections.disjoint(own, asked), Relation.OVERLAPS.test(document, window));
      }
    }
  }

  @Test
  public void allIsTheWidestIntervalOfEitherKind() {
    for (Interval widest :
        List.of(
            Interval.of(Long.MIN_VALUE, Long.MAX_VALUE),
            Interval.ofDoubles(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))) {
      for (Relation relation : Relation.values()) {
        assertTrue(relation.test(widest, Interval.all()));
        assertTrue(relation.test(Interval.all(), widest));
      }
    }
    assertFalse(Relation.WITHIN.test(Interval.all(), Interval.from(0)));
  }

  @Test
  public void longsCannotBeComparedWithDoubles() {
    Interval longs = Interval.at(1);
    Interval doubles = Interval.ofDoubles(1, 1);
    assertThrows(IllegalArgumentException.class, () -> Relation.OVERLAPS.test(longs, doubles));
  }

  private static List<Long> points(Interval interval) {
    return LongStream.rangeClosed(interval.encodedStart(), interval.encodedEnd()).boxed().toList();
  }
}
