package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.addRange;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.sorted;
import static io.luceneug.langchain4j.Fixtures.valid;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches the bytes of every file for the parts of an entry that was removed. */
class PurgeTest {
  private static final Embedding VECTOR = embedding(-7);

  /** No two begin alike, so Lucene's terms share no prefix and each is spelled out. */
  private static final List<String> PARTS =
      List.of(
          "xid-7731",
          "Passport ZK99120",
          "zk99120",
          "wkey-5512",
          "qvalue-8841",
          "vdate-1180",
          "ytenant-4410",
          "jsubject-3307",
          bytesOf(VECTOR));

  @TempDir Path folder;

  private UnifiedGraphEmbeddingStore open() {
    return Fixtures.withTenantsAndVersions().hybrid(true).directory(folder).build();
  }

  private static void addSecret(UnifiedGraphEmbeddingStore store) {
    var metadata =
        new Metadata()
            .put("wkey-5512", 77120)
            .put("vdate-1180", "2021-05-01")
            .put("tag", "qvalue-8841")
            .put("subject", "jsubject-3307");
    store
        .forTenant("ytenant-4410")
        .add("xid-7731", VECTOR, TextSegment.from("Passport ZK99120", metadata));
  }

  /** Returns the bytes of all a folder's files, as one char each. */
  static String bytesOf(Path folder) throws IOException {
    var bytes = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(file -> !file.endsWith("write.lock")).toList()) {
        try {
          bytes.append(new String(Files.readAllBytes(file), ISO_8859_1));
        } catch (NoSuchFileException expected) {
          // A merge has deleted it since it was listed.
        }
      }
    }
    return bytes.toString();
  }

  private static String bytesOf(Embedding embedding) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * 4).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(embedding.vector(), 0, 4);
    return new String(bytes.array(), ISO_8859_1);
  }

  private List<String> partsLeft() throws IOException {
    return PARTS.stream().filter(bytesOf(folder)::contains).toList();
  }

  @Test
  void oneRemovalAmongManyEntriesLeavesNothingThoughAScanIsOpen() throws IOException {
    try (var store = open()) {
      addRange(store, 0, 1500);
      store.add("dated", embedding(0), TextSegment.from("text", Metadata.from("on", "2020-01-01")));
      List<EmbeddingMatch<TextSegment>> kept = sorted(store.scan());
      addSecret(store);
      addRange(store, 0, 1500);
      store.commit();
      var scan = store.scan();
      store.forTenant("ytenant-4410").removeAll();
      store.commit();
      assertThat(partsLeft()).isEqualTo(PARTS);

      Thread.currentThread().interrupt();
      store.purge();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(partsLeft()).isEmpty();
      assertThat(sorted(scan)).hasSize(kept.size() + 1);
      assertThat(sorted(store.scan())).isEqualTo(kept);
      assertThat(ids(store, metadataKey("on").isLessThan("2021"))).containsExactly("dated");
      store.remove("dated");
    }
    try (var store = open()) {
      assertThat(store.count()).isEqualTo(1500);
    }
  }

  @Test
  void aReplacedEntryGoesFromTheJournalAndFromOneThatWasSetAside() throws IOException {
    Path own = Files.writeString(folder.resolve("journal-notes.txt"), "mine");
    try (var store = open()) {
      addSecret(store);
      Files.copy(folder.resolve("journal-1"), folder.resolve("damaged-journal-1"));
      store.forTenant("ytenant-4410").add("xid-7731", embedding(1), valid(0, 1));
      store.purge();
      assertThat(partsLeft()).containsExactly("xid-7731", "ytenant-4410");
      store.removeAll();
      store.purge();
      assertThat(partsLeft()).isEmpty();
    }
    assertThat(own).hasContent("mine");
  }

  @Test
  void theNameOfAKeyGoesThoughAnOrdinaryMergeHasDroppedItsEntry() throws IOException {
    try (var store = open()) {
      addSecret(store);
      addRange(store, 0, 1);
      store.commit();
      store.remove("xid-7731");
      for (int number = 1; number < 100 && partsLeft().contains("xid-7731"); number++) {
        addRange(store, number, number + 1);
        store.commit();
        assertThat(store.count()).isEqualTo(number + 1);
      }
      assertThat(partsLeft()).contains("wkey-5512").doesNotContain("xid-7731");
      store.purge();
      assertThat(partsLeft()).isEmpty();
    }
  }

  @Test
  void searchesGoOnAndChangesAreKeptWhileItRuns() throws IOException {
    try (var store = open()) {
      var isOver = new AtomicBoolean();
      addRange(store, 0, 200);
      CompletableFuture<Void> searching =
          CompletableFuture.runAsync(
              () -> {
                do {
                  assertThat(ids(store, asOf(5))).containsExactly("id5");
                } while (!isOver.get());
              },
              task -> new Thread(task).start());
      try {
        for (int round = 1; round <= 4; round++) {
          int first = 200 * round;
          addSecret(store);
          addRange(store, first, first + 100);
          store.commit();
          store.remove("xid-7731");
          CompletableFuture<Void> adding =
              CompletableFuture.runAsync(() -> addRange(store, first + 100, first + 200));
          store.purge();
          assertThat(partsLeft()).isEmpty();
          adding.join();
        }
      } finally {
        isOver.set(true);
      }
      searching.join();
      assertThat(store.count()).isEqualTo(1000);
    }
  }
}
