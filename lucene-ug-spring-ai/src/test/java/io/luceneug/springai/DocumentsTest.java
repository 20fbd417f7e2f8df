package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.ids;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;

class DocumentsTest {
  private static final Instant MIDNIGHT = Instant.parse("2021-05-01T00:00:00Z");

  /** One time, in each form that an endpoint may have. */
  private static final List<Object> FORMS =
      List.of(
          MIDNIGHT,
          MIDNIGHT.toEpochMilli(),
          (double) MIDNIGHT.toEpochMilli(),
          Date.from(MIDNIGHT),
          MIDNIGHT.atOffset(ZoneOffset.ofHours(2)),
          MIDNIGHT.atZone(ZoneId.of("Asia/Tokyo")),
          MIDNIGHT.atZone(UTC).toLocalDateTime(),
          LocalDate.of(2021, 5, 1),
          "2021-05-01",
          "2021-05-01T00:00",
          "2021-05-01 00:00",
          "2021-05-01 00:00:00",
          "2021-05-01 02:00:00+02:00",
          "20210501T000000Z",
          "2021-05-01T00:00:00.000Z",
          "2021-04-30T19:00:00-05:00",
          "2021-05-01T09:00+09:00[Asia/Tokyo]");

  private final FilterExpressionBuilder filters = new FilterExpressionBuilder();

  @AutoClose private final UnifiedGraphVectorStore store = Fixtures.withInterval().build();

  @Test
  void everyFormOfATimeMeetsEveryOther() {
    assertThat(store.count()).isZero();
    store.add(
        IntStream.range(0, FORMS.size())
            .mapToObj(i -> document("id" + i, Map.of("from", FORMS.get(i), "to", Instant.MAX)))
            .toList());
    for (int round = 0; round < 2; round++) {
      for (Object time : FORMS) {
        assertThat(ids(store, filters.eq("from", time).build())).hasSameSizeAs(FORMS);
        assertThat(ids(store, filters.lt("from", time).build())).isEmpty();
        assertThat(ids(store, filters.gt("to", time).build())).hasSameSizeAs(FORMS);
      }
      assertThat(ids(store, filters.lte("from", MIDNIGHT.minusNanos(1)).build())).isEmpty();
      assertThat(ids(store, filters.lt("from", MIDNIGHT.plusNanos(1)).build()))
          .hasSameSizeAs(FORMS);
      store.commit();
    }
  }

  @Test
  void metadataComesBackFromADirectoryWithItsTypes(@TempDir Path folder) {
    List<Object> values = new ArrayList<>(FORMS);
    values.addAll(List.of(true, (byte) 1, (short) 2, 3, 0.1f, 'c', BigInteger.TWO.pow(70)));
    values.addAll(List.of(new BigDecimal("1.50"), new UUID(1, 2), LocalTime.NOON, Duration.ZERO));
    values.addAll(List.of(URI.create("urn:a"), Arrays.asList(1, null, Map.of("k", List.of("v")))));
    List<Document> documents =
        IntStream.range(0, values.size())
            .mapToObj(i -> new Document("id" + i, i == 0 ? "" : "text", Map.of("", values.get(i))))
            .toList();
    UnifiedGraphVectorStore.Builder builder = Fixtures.withInterval().directory(folder);
    try (var written = builder.build()) {
      written.add(documents);
    }
    try (var read = builder.build()) {
      documents.forEach(document -> assertThat(read.get(document.getId())).contains(document));
    }
  }

  @Test
  void anEnumComesBackAsItsNameAndACollectionAsAList() {
    var metadata = Map.of("day", DayOfWeek.MONDAY, "set", Set.of(1), "array", new String[] {"a"});
    store.add(List.of(document("a", metadata)));
    assertThat(store.get("a").orElseThrow().getMetadata())
        .isEqualTo(Map.of("day", "MONDAY", "set", List.of(1), "array", List.of("a")));
    assertThat(ids(store, filters.eq("day", DayOfWeek.MONDAY).build())).containsExactly("a");
  }

  @Test
  void anObjectOfAnUnknownClassIsKeptAsItsString(@TempDir Path folder) {
    record Rating(String category, int level) {}
    var rating = new Rating("safety", 1);
    var given =
        Map.of("one", rating, "nested", List.of(Map.of(rating, rating)), "bytes", new byte[] {7});
    String text = rating.toString();
    var kept =
        Map.of("one", text, "nested", List.of(Map.of(text, text)), "bytes", List.of((byte) 7));
    for (int opening = 0; opening < 2; opening++) {
      try (var opened = Fixtures.withInterval().directory(folder).build()) {
        if (opening == 0) {
          opened.add(List.of(document("a", given)));
        }
        assertThat(opened.get("a")).contains(document("a", kept));
        assertThat(ids(opened, filters.eq("one", rating).build())).containsExactly("a");
      }
    }
  }

  @Test
  void aDocumentDoesNotFollowItsCallersObjects() {
    List<String> tags = new ArrayList<>(List.of("a"));
    assertThat(store.count()).isZero();
    store.add(List.of(document("a", Map.of("tags", tags))));
    tags.clear();
    ((List<?>) store.get("a").orElseThrow().getMetadata().get("tags")).clear();
    assertThat(store.get("a")).contains(document("a", Map.of("tags", List.of("a"))));
  }

  @Test
  void aRefusedBatchAddsNothing() {
    List<Object> endless = new ArrayList<>();
    endless.add(endless);
    Map.<String, Map<String, ?>>of(
            "\"from\" is the String \"May 2021\"; give a number, an Instant",
                Map.of("from", "May 2021"),
            "\"to\" is the String \"2021-02-30\"", Map.of("to", "2021-02-30"),
            "\"to\" is the Boolean", Map.of("to", true),
            "(from = 2021-05-02) is after its end (to = 2021-05-01T00:00:00Z)",
                Map.of("from", "2021-05-02", "to", MIDNIGHT),
            "\"to\" is the String \"20210501\"", Map.of("to", "20210501"),
            "its \"loop\" nests more than 64", Map.of("loop", endless))
        .forEach(
            (error, metadata) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(
                        () -> store.add(List.of(document("a", Map.of()), document("b", metadata))))
                    .withMessageContainingAll("entry \"b\"", error));
    store.add(List.of());
    assertThat(store.count()).isZero();
  }

  @Test
  void anIntervalIsSupersededClosedAndMovedInAnyForm() {
    store.add(List.of(document("old", Map.of("from", "2018-03-01"))));
    store.supersede("old", document("new", Map.of("from", MIDNIGHT)));
    assertThat(store.get("old"))
        .contains(document("old", Map.of("from", "2018-03-01", "to", MIDNIGHT)));
    assertThat(ids(store, "from <= '2021-05-01' && (to > '2021-05-01' || to IS NULL)"))
        .containsExactly("new");

    store.closeInterval("new", "2022-01-01");
    assertThat(store.count("to IS NULL")).isZero();
    store.moveInterval("old", null, 5);
    assertThat(store.get("old")).contains(document("old", Map.of("to", 5)));
    assertThat(store.get("absent")).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> store.closeInterval("new", "soon"));
  }
}
