package io.luceneug.springai;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.springai.Fixtures.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.document.Document;

/** Filters on times and lists hold in the {@linkplain FrozenDiary directories} of older formats. */
class FrozenStoreTest {
  /** The time of hour 12. */
  private static final String NEW_YEAR = "'2025-01-01T00:00:00Z'";

  @TempDir Path folder;

  @Test
  void version1OpensWholeAndComparesItsStringsAsTimes() throws IOException {
    unpack("diary-v1.zip");
    for (int opening = 0; opening < 2; opening++) {
      try (var store = Fixtures.withInterval().directory(folder).build()) {
        assertHolds(store, FrozenDiary::ofVersion1);
        assertComparesTimes(store, "written");
      }
    }
    try (var store = UnifiedGraphEmbeddingStore.builder().directory(folder).build()) {
      assertThat(store.count(metadataKey("written").containsString(" ")))
          .isEqualTo(idsOf(hour -> isFull(hour) && hour % 2 == 1).size());
    }
  }

  @Test
  void version11OpensWholeAndAnswersFiltersOnTimesAndLists() throws IOException {
    unpack("diary-v1.1.zip");
    for (int opening = 0; opening < 2; opening++) {
      try (var store = Fixtures.withInterval().hybrid(true).directory(folder).build()) {
        assertHolds(store, FrozenDiary::ofVersion11);
        List.of("seen", "written", "to").forEach(key -> assertComparesTimes(store, key));
        IntPredicate tagged = hour -> isFull(hour) && (hour % 3 == 0 || hour % 4 == 1);
        assertThat(ids(store, "tags in ['t0', 'u1']")).isEqualTo(idsOf(tagged));
        assertThat(ids(store, "tags nin ['t0', 'u1']")).isEqualTo(idsOf(tagged.negate()));
        assertThat(ids(store, "sizes == 6")).containsExactly("id5", "id6");
        assertThat(ids(store, "visits == " + NEW_YEAR)).containsExactly("id11", "id12");
        assertThat(store.similaritySearch(Fixtures.request("id7", 2, null)))
            .extracting(Document::getId)
            .contains("id7");
      }
    }
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      store.delete("seen < " + NEW_YEAR + " && seen IS NOT NULL");
      assertThat(ids(store, "from >= 0")).isEqualTo(idsOf(hour -> hour >= 12 || !isFull(hour)));
    }
    try (var directory = FSDirectory.open(folder)) {
      assertThat(SegmentInfos.readLatestCommit(directory).getUserData())
          .containsEntry("luceneug.store.version", "1.2");
    }
  }

  @Test
  void version11TakesATenantKeyAndAVersionKeyAndKeepsItsDocuments() throws IOException {
    unpack("diary-v1.1.zip");
    // The lists under this key name no version.
    Fixtures.withInterval().versionKey("tags").directory(folder).build().close();
    try (var store = Fixtures.withInterval().tenantKey("written").directory(folder).build()) {
      assertHolds(store, FrozenDiary::ofVersion11);
      for (int hour : hours().filter(FrozenStoreTest::isFull).toArray()) {
        Document written = FrozenDiary.ofVersion11(hour);
        var tenant = store.forTenant((String) written.getMetadata().get("written"));
        assertThat(tenant.similaritySearch(written.getText()))
            .singleElement()
            .satisfies(hit -> assertThat(hit.getScore()).isCloseTo(1, within(1e-6)))
            .extracting(Document::getId)
            .isEqualTo(written.getId());
      }
      store.forTenant("new").putVersion("key", 0, List.of(Fixtures.document("id0", Map.of())));
      assertThat(store.count()).isEqualTo(hours().count() + 1);
    }
  }

  @Test
  void version12KeepsItsKeysItsModelAndEachTenantsVersions() throws IOException {
    unpack("diary-v1.2.zip");
    var builder = UnifiedGraphVectorStore.builder(Fixtures.MODEL).directory(folder);
    for (int opening = 0; opening < 2; opening++) {
      try (var store = builder.build()) {
        hours()
            .forEach(
                hour -> assertThat(store.get("id" + hour)).contains(FrozenDiary.ofVersion11(hour)));
        assertThat(ids(store, "seen > " + NEW_YEAR)).isEqualTo(idsOf(h -> isFull(h) && h > 12));
        for (String tenant : FrozenDiary.Version12.TENANTS) {
          assertThat(store.forTenant(tenant).history("home"))
              .hasSize(FrozenDiary.Version12.VERSIONS);
          for (int version = 0; version < FrozenDiary.Version12.VERSIONS; version++) {
            assertThat(store.forTenant(tenant).asOf(-100 + version).similaritySearch("home"))
                .extracting(Document::getText)
                .containsExactly(tenant + version);
          }
        }
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(builder.modelName("other")::build)
        .withMessageContaining("frozen");
  }

  private static void assertHolds(UnifiedGraphVectorStore store, IntFunction<Document> written) {
    assertThat(store.count()).isEqualTo(hours().count());
    hours().forEach(hour -> assertThat(store.get("id" + hour)).contains(written.apply(hour)));
  }

  private static void assertComparesTimes(UnifiedGraphVectorStore store, String key) {
    assertThat(ids(store, key + " > " + NEW_YEAR)).isEqualTo(idsOf(h -> isFull(h) && h > 12));
    assertThat(ids(store, key + " < " + NEW_YEAR)).isEqualTo(idsOf(h -> !isFull(h) || h < 12));
    assertThat(ids(store, key + " == '2025-01-01'")).containsExactly("id12");
  }

  /** Whether the hour's document has more than a start. */
  private static boolean isFull(int hour) {
    return FrozenDiary.ofVersion1(hour).getMetadata().containsKey("written");
  }

  private static IntStream hours() {
    return IntStream.range(0, FrozenDiary.HOURS).filter(h -> !FrozenDiary.REMOVED.contains(h));
  }

  private static List<String> idsOf(IntPredicate selected) {
    return hours().filter(selected).mapToObj(hour -> "id" + hour).sorted().toList();
  }

  private void unpack(String name) throws IOException {
    Path archive = Path.of("src/test/resources/io/luceneug/springai", name);
    try (FileSystem zip = FileSystems.newFileSystem(archive);
        Stream<Path> files = Files.list(zip.getPath("/"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    }
  }
}
