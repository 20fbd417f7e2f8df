package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.request;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.CosineSimilarity;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.RelevanceScore;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoresTest {
  private static final List<Float> SCALES = List.of(1f, 0f, 1e-30f, 1e-6f, 1e-3f, 1e12f, 1e30f);

  @AutoClose private final UnifiedGraphEmbeddingStore store = Fixtures.withInterval().build();

  @Test
  void scoresAreLangChain4jsOwnForVectorsOfAnyLength() {
    List<Embedding> embeddings = IntStream.range(0, 70).mapToObj(ScoresTest::scaled).toList();
    store.addAll(embeddings);
    for (int seed = 100; seed < 100 + SCALES.size(); seed++) {
      Embedding target = scaled(seed);
      for (int k : new int[] {5, 70}) {
        assertThat(store.search(request(target, k, null)).matches())
            .allMatch(match -> embeddings.contains(match.embedding()))
            .extracting(EmbeddingMatch::score)
            .isEqualTo(best(k, 70, i -> score(embeddings.get(i), target)));
      }
    }
  }

  @Test
  void minScoreIsHeldToTheLastBit() {
    store.addAll(IntStream.range(0, 20).mapToObj(Fixtures::embedding).toList());
    Embedding target = embedding(99);
    double fifth = best(5, 20, i -> score(embedding(i), target)).getLast();
    assertThat(store.search(new EmbeddingSearchRequest(target, 9, fifth, null)).matches())
        .hasSize(5);
    assertThat(
            store.search(new EmbeddingSearchRequest(target, 9, Math.nextUp(fifth), null)).matches())
        .hasSize(4);
  }

  @Test
  void anAsOfSearchOnCodesFindsTheNearest() {
    addTimeline(store, 3_000, 1_500);
    int found = 0;
    for (int time = 1_000; time < 3_000; time += 100) {
      long t = time;
      Embedding target = embedding(-time);
      List<Double> best =
          best(10, 3_000, i -> i <= t && t < i + 1_500 ? score(embedding(i), target) : 0);
      for (var match : store.search(request(target, 10, asOf(t))).matches()) {
        found += best.contains(match.score()) ? 1 : 0;
      }
    }
    assertThat(found).isGreaterThanOrEqualTo(190);
  }

  @Test
  void aDecayRanksByScoreTimesWeightAtEachSearchsPresent() {
    var now = new AtomicLong();
    try (var decaying = Fixtures.withInterval().decay(20, now::get).build()) {
      addTimeline(decaying, 300, 3);
      Embedding target = embedding(-1);
      for (long time : new long[] {150, 400, 2_700, 15_000, -9_000}) {
        now.set(time);
        IntToDoubleFunction weight =
            i -> Math.pow(0.5, Math.max(0, Math.max(i - time, time - (i + 3))) / 20.0);
        assertThat(decaying.search(request(target, 10, null)).matches())
            .extracting(EmbeddingMatch::score)
            .isEqualTo(best(10, 300, i -> score(embedding(i), target) * weight.applyAsDouble(i)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void entriesTooOldForADoubleKeepTheirOrder(boolean onHeap) {
    long day = 24;
    try (var decaying = Fixtures.withInterval().decay(1, () -> 0).build()) {
      if (onHeap) {
        assertThat(decaying.count()).isZero();
      }
      decaying.add("a, oldest", embedding(-1), valid(-62 * day, -62 * day));
      decaying.add("b, older", embedding(1), valid(-61 * day, -61 * day));
      decaying.add("c, newer and far", embedding(2), valid(-60 * day, -60 * day));
      decaying.add("d, newer and near", embedding(-1), valid(-60 * day, -60 * day));
      List<String> best = List.of("d, newer and near", "c, newer and far", "b, older", "a, oldest");
      for (int k = 1; k <= best.size(); k++) {
        assertThat(decaying.search(request(embedding(-1), k, null)).matches())
            .allMatch(match -> match.score() == 0)
            .extracting(EmbeddingMatch::embeddingId)
            .isEqualTo(best.subList(0, k));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 10})
  void oneHugeCoordinateDoesNotHideTheNearest(int seed) {
    var random = new Random(seed);
    double[][] topics = new double[200][];
    Arrays.setAll(topics, i -> DoubleStream.generate(random::nextGaussian).limit(384).toArray());
    int huge = random.nextInt(384);
    Supplier<Embedding> draw =
        () -> {
          double[] topic = topics[random.nextInt(topics.length)];
          var vector = new float[topic.length];
          for (int i = 0; i < vector.length; i++) {
            vector[i] = (float) (topic[i] + 0.7 * random.nextGaussian());
          }
          vector[huge] = random.nextBoolean() ? 1_000 : -1_000;
          return Embedding.from(vector);
        };
    List<Embedding> embeddings = Stream.generate(draw).limit(2_000).toList();
    store.addAll(embeddings);
    int found = 0;
    for (Embedding target : Stream.generate(draw).limit(20).toList()) {
      List<Double> best = best(10, embeddings.size(), i -> score(embeddings.get(i), target));
      for (var match : store.search(request(target, 10, null)).matches()) {
        found += best.contains(match.score()) ? 1 : 0;
      }
    }
    assertThat(found).isGreaterThanOrEqualTo(190);
  }

  @Test
  void aSearchCanSetTheDecaysOriginOrGoWithout() {
    Instant then = Instant.parse("2021-06-01T00:00:00Z");
    long millis = then.toEpochMilli();
    long month = Duration.ofDays(30).toMillis();
    try (var decaying = Fixtures.withInterval().decay(Duration.ofDays(30)).build()) {
      decaying.add("exact", embedding(-1), valid(0, millis + month));
      decaying.add("unrelated", embedding(2), valid(0, Long.MAX_VALUE));
      double unrelated = score(embedding(2), embedding(-1));
      double exact = score(embedding(-1), embedding(-1));
      for (var view : List.of(decaying.withDecayOrigin(then), decaying.withoutDecay())) {
        assertThat(all(view, asOf(millis)))
            .extracting(EmbeddingMatch::score)
            .containsExactly(exact, unrelated);
      }
      assertThat(all(decaying.withDecayOrigin((double) (millis + 3 * month)), null))
          .extracting(EmbeddingMatch::score)
          .containsExactlyInAnyOrder(exact / 4, unrelated);
      assertThat(all(decaying, asOf(millis)).getFirst().embeddingId()).isEqualTo("unrelated");
      assertThatIllegalArgumentException().isThrownBy(() -> decaying.withDecayOrigin(Double.NaN));
    }
    assertThatIllegalStateException()
        .isThrownBy(() -> store.withDecayOrigin(then))
        .withMessageContaining("built with a decay");
  }

  @Test
  void aDurationIsMeasuredInEpochMilliseconds() {
    Duration century = Duration.ofDays(36_500);
    try (var decaying = Fixtures.withInterval().decay(century).build()) {
      long ended = System.currentTimeMillis() - century.toMillis();
      decaying.add("old", embedding(-1), valid(Long.MIN_VALUE, ended));
      decaying.add("timeless", embedding(-1));
      List<EmbeddingMatch<TextSegment>> matches = all(decaying, null);
      assertThat(matches.get(0).score()).isCloseTo(1, within(1e-9));
      assertThat(matches.get(1).score()).isCloseTo(0.5, within(1e-4));
    }
  }

  @Test
  void aDecayNeedsAHalfLifeAndAnInterval() {
    var builder = UnifiedGraphEmbeddingStore.builder();
    assertThatIllegalArgumentException().isThrownBy(() -> builder.decay(Duration.ZERO));
    assertThatIllegalStateException()
        .isThrownBy(() -> builder.decay(Duration.ofDays(1)).build())
        .withMessageContaining("needs interval");
  }

  /** Entry i is valid from i. */
  private static void addTimeline(UnifiedGraphEmbeddingStore store, int size, int lifetime) {
    store.addAll(
        IntStream.range(0, size).mapToObj(Fixtures::embedding).toList(),
        IntStream.range(0, size).mapToObj(i -> valid(i, i + lifetime)).toList());
  }

  private static Embedding scaled(int seed) {
    float[] vector = embedding(seed).vector();
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= SCALES.get(seed % SCALES.size());
    }
    return Embedding.from(vector);
  }

  private static double score(Embedding entry, Embedding target) {
    return RelevanceScore.fromCosineSimilarity(CosineSimilarity.between(entry, target));
  }

  private static List<Double> best(int k, int size, IntToDoubleFunction score) {
    return IntStream.range(0, size)
        .mapToDouble(score)
        .boxed()
        .sorted(Comparator.reverseOrder())
        .limit(k)
        .toList();
  }
}
