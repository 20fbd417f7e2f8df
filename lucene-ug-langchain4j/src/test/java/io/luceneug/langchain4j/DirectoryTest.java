package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.FSDirectory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectoryTest {
  @TempDir Path folder;

  private UnifiedGraphEmbeddingStore open() {
    return Fixtures.withInterval().directory(folder).build();
  }

  @Test
  void aStoreKeepsItsEntriesKeysAndDimension() {
    try (var store = open()) {
      store.add("a", embedding(1), valid(0, 10));
      store.add("b", embedding(2), valid(0, 10));
    }
    try (var store = UnifiedGraphEmbeddingStore.builder().directory(folder).build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> store.add(Embedding.from(new float[] {1})));
      store.closeInterval("b", 3);
      assertThat(ids(store, asOf(5))).containsExactly("a");
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aStoreWhoseEntriesAreAllRemovedTakesAnyDimension(boolean byFilter, boolean reopened) {
    Embedding small = Embedding.from(new float[] {1, 2});
    var store = open();
    try {
      store.add("a", embedding(1), valid(0, 10));
      store.commit();
      store.add("b", embedding(2), valid(0, 10));
      store.remove("a");
      var stillHolding = store;
      assertThatIllegalArgumentException().isThrownBy(() -> stillHolding.add(small));
      if (byFilter) {
        store.removeAll(asOf(5));
      } else {
        store.remove("b");
      }
      if (reopened) {
        store.close();
        store = open();
      }
      assertThat(store.search(Fixtures.request(small, 5, asOf(5))).matches()).isEmpty();
      store.add("small", small, valid(0, 10));
    } finally {
      store.close();
    }
    try (var again = open()) {
      assertThat(again.search(Fixtures.request(small, 5, asOf(5))).matches())
          .extracting(EmbeddingMatch::embeddingId)
          .containsExactly("small");
      assertThatIllegalArgumentException().isThrownBy(() -> again.add(embedding(1)));
    }
  }

  @Test
  void otherIntervalKeysAreRefused() {
    try (var store = open()) {
      store.add("a", embedding(1), valid(0, 10));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.withInterval().interval("to", "from").directory(folder).build())
        .withMessageContainingAll("interval(\"from\", \"to\")", "interval(\"to\", \"from\")");
    try (var store = open()) {
      assertThat(ids(store, asOf(5))).containsExactly("a");
    }
  }

  @Test
  void aLockedDirectoryIsRefusedAndItsStoreGoesOn() {
    try (var store = open()) {
      store.add("a", embedding(1));
      assertThatIllegalStateException()
          .isThrownBy(this::open)
          .withMessageContaining(folder + " is locked");
      store.add("b", embedding(2));
    }
    try (var store = open()) {
      assertThat(ids(store, null)).containsExactly("a", "b");
    }
  }

  @Test
  void anotherIndexOrANewerFormatIsRefused() {
    Map.of(
            Map.<String, String>of(), "not an embedding store",
            Map.of("luceneug.store.version", "2"), "format version 2")
        .forEach(
            (data, error) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(
                        () -> {
                          commit(data);
                          open();
                        })
                    .withMessageContaining(error));
  }

  private void commit(Map<String, String> userData) throws IOException {
    try (var directory = FSDirectory.open(folder);
        var writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.setLiveCommitData(userData.entrySet());
    }
  }

  @Test
  void aFileThatLuceneWouldDeleteIsLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("_config.yml"), "mine");
    assertThatIllegalArgumentException()
        .isThrownBy(this::open)
        .withMessageContaining("_config.yml");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.withInterval().directory(file).build())
        .withMessageContaining("is a file");
    assertThat(file).hasContent("mine");
  }

  @Test
  void aStoreThatIsOnlyEverOpenedBrieflyStillMerges() throws IOException {
    for (int i = 0; i < 20; i++) {
      try (var store = open()) {
        store.add("id" + i, embedding(i));
      }
    }
    try (var directory = FSDirectory.open(folder)) {
      SegmentInfos segments = SegmentInfos.readLatestCommit(directory);
      assertThat(segments.totalMaxDoc()).isEqualTo(20);
      assertThat(segments.size()).isLessThan(15);
    }
  }

  @Test
  void aClosedStoreSaysSo() {
    var store = open();
    store.add("a", embedding(1), valid(0, 10));
    assertThat(ids(store, null)).hasSize(1);
    store.close();
    store.close();
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> store.add(embedding(1)),
            () -> ids(store, null),
            () -> store.remove("a"),
            () -> store.removeAll(asOf(1)),
            () -> store.closeInterval("a", 1),
            () -> store.get("a"),
            store::count,
            store::removeAll,
            store::purge,
            () -> store.snapshot(folder.resolve("copy")),
            store::commit)) {
      assertThatIllegalStateException().isThrownBy(call).withMessage("the store is closed");
    }
  }
}
