package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.DIMENSION;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.output.Response;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.filter.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the tests build their stores from, and ask of them. */
final class Fixtures {
  static final int DIMENSION = 16;

  /** Gives each text a random vector of its own. */
  static final EmbeddingModel MODEL =
      new EmbeddingModel() {
        @Override
        public Response<List<Embedding>> embedAll(List<TextSegment> segments) {
          return Response.from(segments.stream().map(s -> embedding(s.text().hashCode())).toList());
        }
      };

  private Fixtures() {}

  static UnifiedGraphEmbeddingStore.Builder withInterval() {
    return UnifiedGraphEmbeddingStore.builder().interval("from", "to");
  }

  static UnifiedGraphEmbeddingStore.Builder withTenantsAndVersions() {
    return withInterval().tenantKey("user").versionKey("subject");
  }

  /** Copies the files as a process that was killed now would leave them. */
  static void copyFiles(Path folder, Path copy) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(file -> !file.endsWith("write.lock")).toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
  }

  /** Returns a command that runs a class in another process, whose errors are not shown. */
  static ProcessBuilder jvm(Class<?> main, String... args) {
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    builder.command().addAll(List.of(args));
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD);
  }

  static Embedding embedding(long seed) {
    var random = new SplittableRandom(seed);
    var vector = new float[DIMENSION];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) random.nextGaussian();
    }
    return Embedding.from(vector);
  }

  static TextSegment valid(long from, long to) {
    return TextSegment.from("text", new Metadata().put("from", from).put("to", to));
  }

  static Filter asOf(long time) {
    return metadataKey("from").isLessThanOrEqualTo(time).and(metadataKey("to").isGreaterThan(time));
  }

  static EmbeddingSearchRequest request(Embedding target, int k, Filter filter) {
    return new EmbeddingSearchRequest(target, k, 0.0, filter);
  }

  static List<EmbeddingMatch<TextSegment>> all(EmbeddingStore<TextSegment> store, Filter filter) {
    return store.search(request(embedding(-1), Integer.MAX_VALUE, filter)).matches();
  }

  static List<String> ids(EmbeddingStore<TextSegment> store, Filter filter) {
    return all(store, filter).stream().map(EmbeddingMatch::embeddingId).sorted().toList();
  }

  /** Reads and closes a scan, and sorts its entries by id. */
  static List<EmbeddingMatch<TextSegment>> sorted(Stream<EmbeddingMatch<TextSegment>> scan) {
    try (scan) {
      return scan.sorted(Comparator.comparing(EmbeddingMatch::embeddingId)).toList();
    }
  }

  /** Adds the entries "id0" and so on, each of which is valid from its number for one unit. */
  static void addRange(UnifiedGraphEmbeddingStore store, int from, int until) {
    List<Integer> numbers = IntStream.range(from, until).boxed().toList();
    store.addAll(
        numbers.stream().map(number -> "id" + number).toList(),
        numbers.stream().map(Fixtures::embedding).toList(),
        numbers.stream().map(number -> valid(number, number + 1)).toList());
  }

  /** Its embedding is that of {@link #all}. */
  static EmbeddingSearchRequest hybridRequest(String query, int k, Filter filter) {
    return EmbeddingSearchRequest.builder()
        .query(query)
        .queryEmbedding(embedding(-1))
        .maxResults(k)
        .filter(filter)
        .build();
  }

  /** Keeps the first match with each value of a key, and all those with none. */
  static List<EmbeddingMatch<TextSegment>> firstOfEach(
      String key, List<EmbeddingMatch<TextSegment>> matches) {
    Set<Object> seen = new HashSet<>();
    List<EmbeddingMatch<TextSegment>> first = new ArrayList<>();
    for (EmbeddingMatch<TextSegment> match : matches) {
      Object value = match.embedded().metadata().toMap().get(key);
      if (value == null || seen.add(value instanceof Number n ? n.doubleValue() : value)) {
        first.add(match);
      }
    }
    return first;
  }

  static <T> T pick(Random random, List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
