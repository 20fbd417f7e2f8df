package io.luceneug.springai.autoconfigure;

import static io.luceneug.springai.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.luceneug.springai.UnifiedGraphVectorStore;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.BatchingStrategy;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.SimpleVectorStore;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationContext;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.GenericApplicationContext;

/** Each test starts a Spring Boot application that knows nothing of the store. */
class AutoConfigurationTest {
  private static final String PREFIX = "spring.ai.vectorstore.lucene-ug.";
  private static final Document LISBON =
      new Document("a", "Lisbon", Map.of("from", "2018-03-01", "to", "2021-04-01"));

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  static class Application {
    @Bean
    EmbeddingModel model() {
      return MODEL;
    }
  }

  private static ConfigurableApplicationContext start(
      Consumer<GenericApplicationContext> beans, String... properties) {
    return new SpringApplicationBuilder(Application.class)
        .web(WebApplicationType.NONE)
        .bannerMode(Banner.Mode.OFF)
        .initializers(context -> beans.accept((GenericApplicationContext) context))
        .properties("logging.level.root=off")
        .run(Stream.of(properties).map(property -> "--" + property).toArray(String[]::new));
  }

  private static ConfigurableApplicationContext start(String... properties) {
    return start(context -> {}, properties);
  }

  @Test
  void aDirectoryIsAllThatItTakesAndOutlivesTheApplication(@TempDir Path folder) {
    String directory = PREFIX + "directory=" + folder.resolve("new");
    try (var context = start(directory, PREFIX + "model-name=mini")) {
      context.getBean(VectorStore.class).add(List.of(LISBON));
    }
    assertThatThrownBy(() -> start(directory, PREFIX + "model-name=large"))
        .rootCause()
        .hasMessageContainingAll("\"mini\"", "\"large\"");
    try (var context = start(directory, "spring.ai.vectorstore.type=lucene-ug")) {
      assertThat(context.getBean(VectorStore.class).similaritySearch("office"))
          .extracting(Document::getText)
          .containsExactly("Lisbon");
    }
  }

  @Test
  void theIntervalTheDecayAndHybridSearchAreProperties() {
    try (var context =
        start(
            PREFIX + "start-key=from",
            PREFIX + "end-key=to",
            PREFIX + "half-life=30d",
            PREFIX + "hybrid=true")) {
      var store = context.getBean(UnifiedGraphVectorStore.class);
      store.add(List.of(LISBON));
      store.supersede("a", new Document("b", "Lisbon", Map.of("from", "2021-04-01")));
      double second = 61.0 / 62;
      assertThat(store.similaritySearch("Lisbon"))
          .extracting(Document::getId, Document::getScore)
          .containsExactly(tuple("b", 1.0), tuple("a", second));
      Instant then = Instant.parse("2020-01-01T00:00:00Z");
      assertThat(store.withDecayOrigin(then).similaritySearch("Lisbon"))
          .extracting(Document::getId)
          .containsExactly("a", "b");
    }
  }

  @Test
  void theTenantKeyTheVersionKeyAndTheAgeFromTheStartAreProperties() {
    try (var context =
        start(
            PREFIX + "start-key=from",
            PREFIX + "end-key=to",
            PREFIX + "tenant-key=user",
            PREFIX + "version-key=subject",
            PREFIX + "half-life=1d",
            PREFIX + "decay-from-start=true")) {
      var ana = context.getBean(UnifiedGraphVectorStore.class).forTenant("ana");
      ana.putVersion("home", "2020-01-01", List.of(new Document("Lisbon")));
      Document hit = ana.asOf("2020-01-03").similaritySearch("Lisbon").getFirst();
      assertThat(hit.getScore()).isCloseTo(0.25, within(1e-6));
      assertThat(hit.getMetadata()).containsEntry("user", "ana").containsEntry("subject", "home");
    }
  }

  @Test
  void itGivesWayToAnotherTypeOrTheApplicationsOwnStore() {
    try (var context = start("spring.ai.vectorstore.type=pgvector")) {
      assertThat(context.getBeansOfType(VectorStore.class)).isEmpty();
    }
    VectorStore own = SimpleVectorStore.builder(MODEL).build();
    try (var context = start(beans -> beans.registerBean(VectorStore.class, () -> own))) {
      assertThat(context.getBean(VectorStore.class)).isSameAs(own);
    }
  }

  @ImportAutoConfiguration(WarehouseAutoConfiguration.class)
  static class AnotherStarter {}

  @Test
  void itGivesWayToAnotherStarterUnlessItIsAskedFor() {
    Consumer<GenericApplicationContext> starter = beans -> beans.registerBean(AnotherStarter.class);
    try (var context = start(starter)) {
      assertThat(context.getBean(VectorStore.class)).isInstanceOf(SimpleVectorStore.class);
    }
    try (var context = start(starter, "spring.ai.vectorstore.type=lucene-ug")) {
      assertThat(context.getBean(VectorStore.class)).isInstanceOf(UnifiedGraphVectorStore.class);
    }
  }

  @Test
  void propertiesThatDoNotFitStopTheApplication() {
    Map.of(
            "start-key=from", "needs both start-key and end-key",
            "half-life=1h", "half-life needs start-key",
            "decay-from-start=true", "decay-from-start needs half-life",
            "directory= ", "directory is blank")
        .forEach(
            (property, error) ->
                assertThatThrownBy(() -> start(PREFIX + property))
                    .rootCause()
                    .hasMessageContaining(error));
  }

  @Test
  void callsAreObservedAndBatchedByTheApplicationsBeansThroughViewsAndProxies() {
    List<String> observed = new ArrayList<>();
    var registry = ObservationRegistry.create();
    registry.observationConfig().observationHandler(new Recorder(observed));
    BatchingStrategy batching =
        documents -> {
          observed.add("batch");
          return List.of(documents);
        };
    try (var context =
        start(
            beans -> {
              beans.registerBean(ObservationRegistry.class, () -> registry);
              beans.registerBean(BatchingStrategy.class, () -> batching);
            },
            PREFIX + "start-key=from",
            PREFIX + "end-key=to")) {
      var proxies = new ProxyFactory(context.getBean(VectorStore.class));
      proxies.setProxyTargetClass(true);
      var store = (UnifiedGraphVectorStore) proxies.getProxy();
      store.add(List.of(LISBON));
      store.withoutDecay().supersede("a", new Document("Porto", Map.of("from", "2020-01-01")));
      assertThat(store.collapseBy("to").similaritySearch("office")).hasSize(2);
      store.delete("to IS NULL");
    }
    assertThat(observed)
        .containsExactly(
            "batch",
            "lucene-ug add, null",
            "batch",
            "lucene-ug add, 16",
            "lucene-ug query, 16",
            "lucene-ug delete, 16");
  }

  @Test
  void theStoresOwnCallsAreObservedAndItsGaugesAreNot(@TempDir Path folder) throws IOException {
    List<String> observed = new ArrayList<>();
    var observations = ObservationRegistry.create();
    observations.observationConfig().observationHandler(new Recorder(observed));
    var meters = new SimpleMeterRegistry();
    ToDoubleFunction<String> gauge =
        name -> meters.get("lucene.ug.store." + name).tag("name", "vectorStore").gauge().value();
    Path directory = folder.resolve("store");
    try (var context =
        start(
            beans -> {
              beans.registerBean(ObservationRegistry.class, () -> observations);
              beans.registerBean(MeterRegistry.class, () -> meters);
            },
            PREFIX + "directory=" + directory,
            PREFIX + "start-key=from",
            PREFIX + "end-key=to",
            PREFIX + "version-key=subject")) {
      var store = context.getBean(UnifiedGraphVectorStore.class);
      store.add(List.of(LISBON), List.of(MODEL.embed(LISBON)));
      assertThat(gauge.applyAsDouble("journal.size"))
          .isPositive()
          .isEqualTo((double) Files.size(directory.resolve("journal-1")));
      store.commit();
      assertThat(Stream.of("entries", "segments", "journal.size").mapToDouble(gauge))
          .containsExactly(1.0, 1.0, 0.0);
      assertThat(gauge.applyAsDouble("size"))
          .isEqualTo(Stream.of(directory.toFile().listFiles()).mapToDouble(File::length).sum());

      assertThat(store.get("a")).isPresent();
      assertThat(store.count("to IS NULL")).isZero();
      assertThat(store.history("home")).isEmpty();
      store.scan().close();
      store.updateMetadata("a", Map.of());
      store.closeInterval("a", 5);
      store.snapshot(folder.resolve("snapshot"));
      assertThat(store.removeEndedBefore(6)).isEqualTo(1);
      store.purge();
    }
    assertThat(gauge.applyAsDouble("entries")).isNaN();
    assertThat(observed)
        .map(line -> line.split("[ ,]", -1)[1])
        .containsExactly(
            "add commit get count history scan update update snapshot delete purge".split(" "));
  }

  private record Recorder(List<String> observed)
      implements ObservationHandler<VectorStoreObservationContext> {
    @Override
    public void onStop(VectorStoreObservationContext context) {
      observed.add(context.getContextualName() + ", " + context.getDimensions());
    }

    @Override
    public boolean supportsContext(Observation.Context context) {
      return context instanceof VectorStoreObservationContext;
    }
  }
}
