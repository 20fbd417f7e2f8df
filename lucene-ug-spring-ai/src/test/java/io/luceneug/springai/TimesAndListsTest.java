package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;

/** Each test runs on documents in a segment, and on documents that are still on the heap. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class TimesAndListsTest {
  private static final Instant STALE = Instant.parse("2024-06-01T00:00:00Z");
  private static final Instant FRESH = Instant.parse("2025-06-01T00:00:00Z");

  @Parameter boolean onHeap;

  @AutoClose private final UnifiedGraphVectorStore store = Fixtures.withInterval().build();

  private final FilterExpressionBuilder filters = new FilterExpressionBuilder();

  /** A store's first search reads segments, and later ones find a few changes on the heap. */
  @BeforeEach
  void searchFirst() {
    if (onHeap) {
      assertThat(store.count()).isZero();
    }
  }

  /** Adds a document for each value, with its place as its id, and "none" without the key. */
  private void add(String key, Object... values) {
    List<Document> documents = new ArrayList<>(List.of(document("none", Map.of())));
    for (int i = 0; i < values.length; i++) {
      documents.add(document(String.valueOf(i), Map.of(key, values[i])));
    }
    store.add(documents);
  }

  @Test
  void aTimeAndAStringCompareAsTimesUnderAnyKey() {
    add("seen", STALE, FRESH, "2025-01-01T01:00:00+02:00", "2025-01-01 00:00:01");
    assertThat(ids(store, "seen > '2025-01-01T00:00:00Z'")).containsExactly("1", "3");
    assertThat(ids(store, filters.gt("seen", LocalDate.of(2025, 1, 1)).build()))
        .containsExactly("1", "3");
    store.delete("seen < '2025-01-01T00:00:00Z' && seen IS NOT NULL");
    assertThat(ids(store, "from IS NULL")).containsExactly("1", "3", "none");
  }

  @Test
  void theFirstAndLastInstantsKeepTheirNanoseconds() {
    add("seen", Instant.MIN, Instant.MAX.minusNanos(1), Instant.MAX);
    assertThat(ids(store, filters.gt("seen", Instant.MAX).build())).isEmpty();
    assertThat(ids(store, filters.gte("seen", Instant.MAX).build())).containsExactly("2");
    assertThat(ids(store, filters.gt("seen", Instant.MIN).build())).containsExactly("1", "2");
  }

  @Test
  void aDateAlsoEqualsTheWholeSecondsThatSpringAiPrintsItAs() {
    Instant second = Instant.ofEpochSecond(1);
    add("seen", second.toString(), "1970-01-01T00:00:01.500Z", second, "1970-01-01 00:00:01");
    Date date = Date.from(second.plusMillis(500));
    assertThat(ids(store, filters.eq("seen", date).build())).containsExactly("0", "1");
    assertThat(ids(store, filters.lt("seen", date).build())).containsExactly("2", "3", "none");
  }

  @Test
  void aTimeOfDayAndADurationMeetTheirStrings() {
    add("value", LocalTime.NOON, LocalTime.of(9, 0), Duration.ofMinutes(90));
    assertThat(ids(store, "value >= '10:00'")).containsExactly("0");
    assertThat(ids(store, "value == 'PT90M'")).containsExactly("2");
  }

  @Test
  void aListIsAmongTheValuesIfAnyOfItsElementsIs() {
    add("tags", List.of("t0", "u0"), List.of("t1", "u1"), List.of("t1"), List.of(), "t0");
    assertThat(ids(store, "tags in ['t0', 'u1']")).containsExactly("0", "1", "4");
    assertThat(ids(store, "tags nin ['t0', 'u1']")).containsExactly("2", "3", "none");
    assertThat(ids(store, "tags == 't1'")).containsExactly("1", "2");
    assertThat(ids(store, "NOT (tags == 't1')")).containsExactly("0", "3", "4", "none");
    assertThat(ids(store, filters.eq("tags", List.of("t1")).build())).containsExactly("2");
  }

  @Test
  void aNegationSelectsNoListWhoseElementsAreAllOfAnotherType() {
    add("ids", List.of(5, 6), Arrays.asList(5, "6", null), List.of(List.of("5")));
    assertThat(ids(store, "ids != '5'")).containsExactly("1", "none");
    assertThat(ids(store, "ids == '5'")).containsExactly("2");
  }

  @Test
  void aDeleteIsRefusedIfAComparisonSuitsNoValueOfItsKey() {
    store.add(
        List.of(
            document("a", Map.of("seen", STALE, "day", "2024-06-01", "year", 2024)),
            document("b", Map.of("seen", FRESH.toString(), "tags", List.of("t0"))),
            document("c", Map.of())));
    Stream.of(
            "seen < 'yesterday'",
            "seen < '2025-13-01'",
            "seen < 1735689600",
            "day < '31/12/2023'",
            "year < '2025'",
            "year < '2025-01-01'",
            "year != '2024'",
            "tags < 't1'",
            "tags nin [1, 2]")
        .forEach(
            filter ->
                assertThatIllegalArgumentException()
                    .as(filter)
                    .isThrownBy(() -> store.delete("year == 2024 || " + filter))
                    .withMessageContainingAll(
                        "nothing was removed", '"' + filter.substring(0, filter.indexOf(' '))));
    assertThat(store.count()).isEqualTo(3);
  }

  @Test
  void aDeleteMayOrderDatesByAMonthAndPassOverValuesOfAnotherType() {
    add("day", "2024-05-31", "2024-06-01", 20240101);
    store.delete("day < '2024-06' && day IS NOT NULL");
    store.delete("absent == 1");
    assertThat(ids(store, "from IS NULL")).containsExactly("1", "2", "none");
  }
}
