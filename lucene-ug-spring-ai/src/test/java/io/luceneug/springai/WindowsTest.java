package io.luceneug.springai;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.filter.Box;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.filter.Selection;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.schema.Setup;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Filters on the interval must reach the graph, which their answers alone would not show. */
class WindowsTest {
  private static final Box AROUND_FIVE =
      new Box(NEGATIVE_INFINITY, 5, Math.nextUp(5.0), POSITIVE_INFINITY);
  private static final Box BETWEEN = new Box(2, POSITIVE_INFINITY, NEGATIVE_INFINITY, 8);

  @AutoClose
  private final EntryIndex index =
      EntryIndex.open(
          null,
          new Setup(new MetadataKeys(new IntervalKeys("from", "to"), null, null), false, null));

  @Test
  void boundsOnBothKeysAreAWindowAndNothingElse() {
    add(Map.of("from", 1, "to", 9));
    assertThat(select("from <= 5 && to > 5")).isEqualTo(new Selection(AROUND_FIVE, null));
    assertThat(select("from >= 2 && to <= 8")).isEqualTo(new Selection(BETWEEN, null));
    assertThat(select("from <= '1970-01-01T00:00:00.005Z' && to > '1970-01-01T01:00:00.005+01:00'"))
        .isEqualTo(new Selection(AROUND_FIVE, null));
  }

  @Test
  void soAreTheyWhereAMissingEndIsAskedFor() {
    add(Map.of("from", 1));
    assertThat(select("from <= 5 && (to > 5 || to IS NULL)"))
        .isEqualTo(new Selection(AROUND_FIVE, null));
    assertThat(select("(to IS NULL || to > 5) && from <= 5"))
        .isEqualTo(new Selection(AROUND_FIVE, null));
    assertThat(select("from >= 2 && to <= 8 && to IS NOT NULL").box()).isEqualTo(BETWEEN);
  }

  @Test
  void timesInNanosecondsNeedNoMoreUnlessOneLiesOnTheEdge() {
    Instant start = Instant.parse("2024-06-01T12:00:00.000000001Z");
    add(Map.of("from", start));
    assertThat(select("from <= '2024-06-02'").rest()).isNull();
    assertThat(select("from <= '2024-06-01T12:00:00Z'").rest()).isNotNull();
  }

  @Test
  void otherKeysLeaveTheWindowAsItIs() {
    Selection selection = select("tenant == 'a' && from <= 5 && price > 0.1 && to > 5");
    assertThat(selection.box()).isEqualTo(AROUND_FIVE);
    assertThat(selection.rest()).isNotNull();
  }

  private void add(Map<String, Object> metadata) {
    index.apply(Change.adding(List.of(new Entry("a", new float[] {1}, "text", metadata))));
  }

  private Selection select(String filter) {
    var condition = new ExpressionReader(index.keys().interval()).read(Fixtures.parse(filter));
    return index.read(
        snapshot -> Selection.of(new Scan(Scope.ALL.filteredBy(condition), snapshot)));
  }
}
