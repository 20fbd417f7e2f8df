package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.addRange;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.sorted;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTest {
  @TempDir Path folder;
  @TempDir Path copies;

  private static UnifiedGraphEmbeddingStore open(Path folder) {
    return UnifiedGraphEmbeddingStore.builder().directory(folder).build();
  }

  /** Each call of the writer adds a pair of entries, so a snapshot must have the first pairs. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itHasEveryCallBeforeItAndNoHalfOfOneWhileWritesGoOn(boolean onDisk) {
    var builder = Fixtures.withInterval();
    try (var store = (onDisk ? builder.directory(folder) : builder).build()) {
      addRange(store, 0, 2);
      var added = new AtomicInteger(2);
      for (int round = 0; round < 3; round++) {
        int before = added.get();
        CompletableFuture<Void> writing =
            CompletableFuture.runAsync(
                () -> {
                  for (int call = 1; call <= 60; call++) {
                    addRange(store, added.get(), added.get() + 2);
                    added.addAndGet(2);
                    if (call % 20 == 0) {
                      store.commit();
                    }
                  }
                });
        Path copy = copies.resolve("new/" + round);
        store.snapshot(copy);
        writing.join();
        try (var restored = open(copy)) {
          int count = (int) restored.count();
          assertThat(count).isEven().isGreaterThanOrEqualTo(before);
          assertThat(sorted(restored.scan()))
              .isEqualTo(sorted(store.scan(metadataKey("from").isLessThan(count))));
        }
      }
    }
  }

  @Test
  void itIsAStoreOfItsOwnWithTheSameSettingsAndWithoutWhatWasRemoved() {
    try (var store = Fixtures.withTenantsAndVersions().modelName("mini").build()) {
      store.snapshot(folder);
      addRange(store.forTenant("ana"), 0, 300);
      assertThat(store.removeEndedBefore(3)).isEqualTo(2);
      Thread.currentThread().interrupt();
      store.asOf(5).snapshot(copies);
      assertThat(Thread.interrupted()).isTrue();
    }
    try (var empty = open(folder)) {
      assertThat(empty.count()).isZero();
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.withInterval().modelName("large").directory(copies).build());
    try (var restored = open(copies)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> restored.add(Embedding.from(new float[] {1})));
      addRange(restored.forTenant("ana"), 299, 301);
      restored.purge();
    }
    try (var restored = open(copies)) {
      assertThat(restored.forTenant("ana").count()).isEqualTo(299);
    }
  }

  @Test
  void aTenantsViewWritesThatTenantAlone() throws IOException {
    try (var store = Fixtures.withTenantsAndVersions().directory(folder).build()) {
      addRange(store.forTenant("ana"), 0, 10);
      store.forTenant("ben").add("id0", embedding(1), TextSegment.from("a secret"));
      store.forTenant("ana").asOf(5).snapshot(copies);
      assertThat(PurgeTest.bytesOf(copies)).doesNotContain("a secret");
      try (var restored = open(copies)) {
        assertThat(sorted(restored.scan())).isEqualTo(sorted(store.forTenant("ana").scan()));
      }
    }
  }

  @Test
  void aFolderThatHasAnythingIsRefusedAndLeftAlone() throws IOException {
    Path file = Files.writeString(copies.resolve("_notes.txt"), "mine");
    try (var store = open(folder)) {
      for (Path target : List.of(folder, copies, file)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> store.snapshot(target))
            .withMessageContaining("new or empty folder");
      }
    }
    assertThat(copies.toFile().list()).containsExactly("_notes.txt");
    assertThat(file).hasContent("mine");
  }

  @Test
  void aDamagedFileFailsTheSnapshotWhichIsThenRefused() throws IOException {
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      addRange(store, 0, 100);
    }
    Path file = folder.resolve("_0.cfs");
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, ISO_8859_1).indexOf("text")] ^= 1;
    Files.write(file, bytes);
    try (var store = open(folder)) {
      assertThatThrownBy(() -> store.snapshot(copies)).hasMessageContaining("checksum failed");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(copies))
        .withMessageContaining("not finished");
  }

  @Test
  void aCopyWithoutItsJournalIsRefusedUntilItIsGivenAnEmptyOne() throws IOException {
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      addRange(store, 0, 1);
      store.commit();
      addRange(store, 1, 30);
      Fixtures.copyFiles(folder, copies);
    }
    Path journal = copies.resolve("journal-2");
    Files.delete(journal);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(copies))
        .withMessageContainingAll(journal + " is missing", "empty file");
    Files.createFile(journal);
    try (var store = open(copies)) {
      assertThat(ids(store, null)).containsExactly("id0");
    }
  }
}
