package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.MODEL;
import static io.luceneug.springai.Fixtures.SIGNED_MODEL;
import static io.luceneug.springai.Fixtures.all;
import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.SimpleVectorStore;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.filter.Filter.Expression;
import org.springframework.ai.vectorstore.filter.Filter.ExpressionType;
import org.springframework.ai.vectorstore.filter.Filter.Value;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;

class FilterTest {
  /** For a longer run, give {@code -Dfilters=20000}, and another {@code -Dseed}. */
  private static final int FILTERS = Integer.getInteger("filters", 200);

  private static final long SEED = Long.getLong("seed", 0);
  private static final Instant NOON = Instant.parse("2024-06-01T12:00:00Z");

  static Stream<Arguments> hitsAndScoresAreThoseOfSimpleVectorStore() {
    IntFunction<Object> numbers = i -> i % 3 == 0 ? (Object) (i + 0.5) : (Object) (long) i;
    IntFunction<Object> dates = i -> LocalDate.of(2020, 12, 25).plusDays(i).toString();
    IntFunction<Object> instants = i -> NOON.plusNanos(60L * i - 300);
    return Stream.of(
        arguments(1, MODEL, "from", "to", 1, numbers),
        arguments(2, MODEL, "from", "to", 0.7, dates),
        arguments(3, MODEL, "from", "to", 0.8, instants),
        arguments(4, MODEL, "from", "from", 0.7, numbers),
        arguments(5, SIGNED_MODEL, null, null, 0.7, numbers));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void hitsAndScoresAreThoseOfSimpleVectorStore(
      int seed,
      EmbeddingModel model,
      String startKey,
      String endKey,
      double shareWithEndpoint,
      IntFunction<Object> endpoint) {
    var random = new Random(1000 * SEED + seed);
    var draws = new RandomExpressions(random, endpoint);
    var simple = SimpleVectorStore.builder(model).build();
    var builder = UnifiedGraphVectorStore.builder(model);
    try (var store = (startKey == null ? builder : builder.interval(startKey, endKey)).build()) {
      int hits = 0;
      for (int round = 0; round < FILTERS; round++) {
        List<Document> added =
            IntStream.range(0, round % 50 == 0 ? 60 : 1)
                .mapToObj(
                    i -> document("id" + random.nextInt(150), draws.metadata(shareWithEndpoint)))
                .toList();
        simple.add(added);
        store.add(added);
        if (round % 100 == 0) {
          store.commit();
        }
        Expression filter = draws.filter(random.nextInt(4));
        SearchRequest request =
            SearchRequest.builder()
                .query("question " + round)
                .filterExpression(filter)
                .topK(Fixtures.<Integer>pick(random, List.of(0, 3, 1_000, 1_000, 1_000)))
                .similarityThreshold(random.nextInt(5) == 0 ? 0.7 : 0)
                .build();
        List<Document> expected = simple.similaritySearch(request);
        assertThat(store.similaritySearch(request)).as("%s", request).isEqualTo(expected);
        hits += expected.size();
        if (round % 50 == 49) {
          simple.delete(filter);
          store.delete(filter);
          assertThat(all(store, null)).isEqualTo(all(simple, null));
        }
      }
      assertThat(hits).isGreaterThan(5 * FILTERS);
    }
  }

  @Test
  void whereSimpleVectorStoreThrowsOrRoundsADocumentIsNotSelected() {
    try (var store = Fixtures.withInterval().build()) {
      long big = (1L << 60) + 1;
      assertThat(store.count()).isZero();
      store.add(
          List.of(
              document("big", Map.of("n", big)),
              document("neighbour", Map.of("n", big + 1)),
              document("string", Map.of("n", "1")),
              document("list", Map.of("n", List.of(big)))));
      for (int round = 0; round < 2; round++) {
        assertThat(ids(store, "n == " + big)).containsExactly("big", "list");
        assertThat(ids(store, "n != " + big)).containsExactly("neighbour");
        assertThat(store.count("n IS NOT NULL")).isEqualTo(4);
        store.commit();
      }
    }
  }

  @Test
  void aFilterMayNestThousandsOfAlternatingParts() {
    var filters = new FilterExpressionBuilder();
    FilterExpressionBuilder.Op filter = filters.eq("from", -1);
    for (int i = 0; i < 10_000; i += 2) {
      filter = filters.and(filters.or(filter, filters.eq("from", i)), filters.ne("to", i + 1));
    }
    try (var store = Fixtures.withInterval().build()) {
      store.add(
          List.of(
              document("deepest", Map.of("from", -1)),
              document("refused again", Map.of("from", 10, "to", 15))));
      assertThat(ids(store, filter.build())).containsExactly("deepest");
    }
  }

  @Test
  void aMisshapenFilterIsRefused() {
    var key = new Filter.Key("n");
    try (var store = Fixtures.withInterval().build()) {
      Map.of(
              new Expression(ExpressionType.AND, key, key),
              "AND needs expressions",
              new Expression(ExpressionType.EQ, key),
              "EQ needs a value on its right",
              new Expression(ExpressionType.LT, new Value(1), key),
              "LT needs a key on its left",
              new Expression(ExpressionType.IN, key, new Value(1)),
              "IN needs a list",
              Fixtures.parse("from < 'May'"),
              "\"from\" with the String \"May\"; give a number")
          .forEach(
              (filter, error) ->
                  assertThatIllegalArgumentException()
                      .isThrownBy(() -> store.delete(filter))
                      .withMessageContaining(error));
    }
  }
}
