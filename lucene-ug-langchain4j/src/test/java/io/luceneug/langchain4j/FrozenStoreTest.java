package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.filter.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a released format wrote must keep opening. {@link #main} made the files of {@code
 * store-v1.zip}: a commit, and a journal after it. Add an archive for a new format, and never
 * replace one.
 */
class FrozenStoreTest {
  private static final String LONG = "long ".repeat(200);

  public static void main(String[] args) {
    var store = Fixtures.withInterval().directory(Path.of(args[0])).build();
    IntStream.range(0, 4).forEach(i -> store.add(id(i), embedding(i), segment(i)));
    store.commit();
    store.remove(id(3));
    store.add(id(4), embedding(4), segment(4));
  }

  private static String id(int i) {
    return i == 2 ? LONG : "id" + i;
  }

  private static Embedding embedding(int i) {
    return Embedding.from(new float[] {i, 0.1f * i * i});
  }

  private static TextSegment segment(int i) {
    return TextSegment.from(
        " title:(a OR b*) \"\u00e9\0\uD83D\uDE00\uD800 " + i,
        new Metadata()
            .put("from", i)
            .put("to", Long.MAX_VALUE - i)
            .put("float", i / -10f)
            .put("double", i == 0 ? Double.NaN : i * 1e300)
            .put("uuid", new UUID(i, -i))
            .put("\uDC00", "value" + i)
            .put(LONG, LONG + i));
  }

  @Test
  void versionOneGivesItsEntriesAndAnswersItsFilters(@TempDir Path folder) throws IOException {
    unpack("store-v1.zip", folder);
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      assertThat(search(store, null)).hasSize(4);
      assertThat(search(store, asOf(1))).hasSize(2);
      for (int i : new int[] {0, 1, 2, 4}) {
        for (Filter filter :
            List.of(
                metadataKey("to").isEqualTo(Long.MAX_VALUE - i),
                metadataKey("float").isEqualTo(i / -10.0),
                metadataKey("uuid").isEqualTo(new UUID(i, -i)),
                metadataKey("\uDC00").containsString("e" + i),
                metadataKey(LONG).isEqualTo(LONG + i))) {
          assertThat(search(store, filter))
              .singleElement()
              .extracting("embeddingId", "embedding", "embedded")
              .containsExactly(id(i), embedding(i), segment(i));
        }
      }
      store.removeAll(List.of(id(1), id(2)));
      assertThat(search(store, null)).hasSize(2);
    }
  }

  @Test
  void aKilledStoreOfCommit096851dOpensWhole(@TempDir Path folder) throws IOException {
    unpack("store-v1-memory.zip", folder);
    assertThat(folder.resolve("journal-3")).isNotEmptyFile();
    Map<String, TextSegment> segments = FrozenMemory.segments();
    for (int opening = 0; opening < 2; opening++) {
      try (var store = UnifiedGraphEmbeddingStore.builder().directory(folder).build()) {
        assertThat(store.count()).isEqualTo(segments.size());
        segments.forEach(
            (id, segment) ->
                assertThat(store.get(id).orElseThrow())
                    .extracting("embedding", "embedded")
                    .containsExactly(Fixtures.embedding(Long.parseLong(id)), segment));
        for (long time : new long[] {3, 4, 490, 575}) {
          assertThat(Fixtures.ids(store, asOf(time)))
              .isEqualTo(
                  segments.keySet().stream()
                      .filter(id -> asOf(time).test(segments.get(id).metadata()))
                      .toList());
        }
      }
    }
  }

  @Test
  void itsEntriesAreGroupedWithNewOnesAndFoundByTheirWords(@TempDir Path folder)
      throws IOException {
    unpack("store-v1-memory.zip", folder);
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      store.add(Fixtures.embedding(-1), TextSegment.from("new", Metadata.from("topic", "topic3")));
      store.commit();
      assertThat(Fixtures.all(store.collapseBy("topic"), null))
          .hasSize(FrozenMemory.TOPICS)
          .isEqualTo(Fixtures.firstOfEach("topic", Fixtures.all(store, null)));
    }
    try (var store = Fixtures.withInterval().directory(folder).hybrid(true).build()) {
      assertThat(store.count()).isEqualTo(FrozenMemory.segments().size() + 1);
      for (String id : List.of("3", "520", "599")) {
        assertThat(store.search(Fixtures.hybridRequest("number" + id, 2, null)).matches())
            .extracting(EmbeddingMatch::embeddingId)
            .contains(id);
      }
    }
  }

  private static void unpack(String archive, Path folder) throws IOException {
    try (var zip = new ZipInputStream(FrozenStoreTest.class.getResourceAsStream(archive))) {
      for (ZipEntry file = zip.getNextEntry(); file != null; file = zip.getNextEntry()) {
        Files.copy(zip, folder.resolve(file.getName()));
      }
    }
  }

  private static List<EmbeddingMatch<TextSegment>> search(
      UnifiedGraphEmbeddingStore store, Filter filter) {
    return store.search(request(embedding(1), 10, filter)).matches();
  }
}
