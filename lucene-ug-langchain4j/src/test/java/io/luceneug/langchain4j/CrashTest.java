package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.langchain4j.data.segment.TextSegment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrashTest {
  private static final String FIRST_JOURNAL = "journal-1";

  @TempDir Path folder;
  @TempDir Path copies;

  private static UnifiedGraphEmbeddingStore open(Path folder) {
    return Fixtures.withInterval().directory(folder).build();
  }

  /** Adds pairs until it is killed, and prints the number of each once it is added. */
  public static void main(String[] args) {
    var store = open(Path.of(args[0]));
    for (int pair = 0; ; pair++) {
      store.addAll(
          List.of(pair + "a", pair + "b"),
          List.of(embedding(pair), embedding(pair)),
          List.of(valid(pair, pair + 1), valid(pair, pair + 1)));
      System.out.println(pair);
      if (pair % 40 == 39) {
        store.commit();
      }
    }
  }

  @Test
  void aKilledProcessKeepsEveryCallThatReturnedAndNoHalfOfOne() throws Exception {
    Process process = Fixtures.jvm(CrashTest.class, folder.toString()).start();
    try (Stream<String> lines = process.inputReader().lines()) {
      assertThat(lines.anyMatch("100"::equals)).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    try (var store = open(folder)) {
      List<String> ids = ids(store, null);
      assertThat(ids)
          .hasSizeGreaterThan(200)
          .isEqualTo(
              IntStream.range(0, ids.size() / 2)
                  .boxed()
                  .flatMap(pair -> Stream.of(pair + "a", pair + "b"))
                  .sorted()
                  .toList());
      assertThat(ids(store, asOf(100))).containsExactly("100a", "100b");
    }
  }

  @Test
  void everyKindOfChangeSurvivesWithoutAClose() throws IOException {
    try (var store = open(folder)) {
      store.add("cleared", embedding(0));
      store.removeAll();
      for (int i = 0; i < 4; i++) {
        store.add("id" + i, embedding(i), valid(10L * i, 10L * i + 10));
      }
      store.commit();
      store.remove("id0");
      store.removeAll(asOf(15));
      store.closeInterval("id2", 22);
      store.add("id4", embedding(4));
      Path copy = copyOfFolder();
      try (var recovered = open(copy)) {
        assertThat(all(recovered, null)).hasSize(3).isEqualTo(all(store, null));
      }
    }
  }

  @Test
  void aBrokenTailOfTheJournalLosesItsWholeCallAndNoMore() throws IOException {
    try (var store = open(folder)) {
      store.add("first", embedding(1));
      int first = (int) Files.size(folder.resolve(FIRST_JOURNAL));
      store.addAll(List.of(embedding(2), embedding(3)));
      byte[] whole = Files.readAllBytes(folder.resolve(FIRST_JOURNAL));
      byte[] flipped = whole.clone();
      flipped[whole.length - 20] ^= 1;
      for (byte[] left :
          List.of(
              Arrays.copyOf(whole, first + 3),
              Arrays.copyOf(whole, whole.length - 30),
              Arrays.copyOf(whole, whole.length - 1),
              Arrays.copyOf(Arrays.copyOf(whole, first), whole.length),
              flipped)) {
        Path copy = copyOfFolder();
        Files.write(copy.resolve(FIRST_JOURNAL), left);
        try (var recovered = open(copy)) {
          recovered.add("next", embedding(4));
          assertThat(ids(recovered, null)).containsExactly("first", "next");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 6, 30, -1})
  void damageBeforeWholeCallsIsLoggedAndItsJournalIsKept(int offset) throws IOException {
    var sizes = new int[9];
    Path copy;
    try (var store = open(folder)) {
      for (int call = 0; call < sizes.length; call++) {
        store.add("id" + call, embedding(call));
        sizes[call] = (int) Files.size(folder.resolve(FIRST_JOURNAL));
      }
      copy = copyOfFolder();
    }
    byte[] damaged = Files.readAllBytes(copy.resolve(FIRST_JOURNAL));
    damaged[offset < 0 ? sizes[3] + offset : sizes[2] + offset] ^= 1;
    Files.write(copy.resolve(FIRST_JOURNAL), damaged);
    Path kept = copy.resolve("damaged-" + FIRST_JOURNAL);
    assertThat(warningsOnOpening(copy))
        .contains(copy.resolve(FIRST_JOURNAL) + " is damaged", kept.toString())
        .contains("at least " + (offset < 0 ? 5 : 6) + " more");
    assertThat(warningsOnOpening(copy)).isEmpty();
    try (var recovered = open(copy)) {
      assertThat(ids(recovered, null)).containsExactly("id0", "id1", "id2");
    }
    assertThat(kept).hasBinaryContent(damaged);
  }

  @Test
  void aTornLastCallIsNoDamageAndTakesNoHalfOfASupersession() throws IOException {
    Path copy;
    try (var store = open(folder)) {
      store.add("old", embedding(1), valid(0, 100));
      store.supersede("old", "new", embedding(2), valid(10, 100));
      copy = copyOfFolder();
    }
    byte[] whole = Files.readAllBytes(copy.resolve(FIRST_JOURNAL));
    Files.write(copy.resolve(FIRST_JOURNAL), Arrays.copyOf(whole, whole.length - 30));
    assertThat(warningsOnOpening(copy)).isEmpty();
    assertThat(copy).isDirectoryNotContaining("glob:**damaged*");
    try (var recovered = open(copy)) {
      assertThat(ids(recovered, asOf(50))).containsExactly("old");
    }
  }

  private static String warningsOnOpening(Path folder) {
    var log = new ByteArrayOutputStream();
    var handler = new StreamHandler(log, new SimpleFormatter());
    handler.setLevel(Level.WARNING);
    Logger logger = Logger.getLogger("io.luceneug.embedded");
    logger.setUseParentHandlers(false);
    logger.addHandler(handler);
    try {
      open(folder).close();
    } finally {
      logger.removeHandler(handler);
      logger.setUseParentHandlers(true);
      handler.close();
    }
    return log.toString(Charset.defaultCharset());
  }

  @Test
  void aJournalThatOutlivesItsCommitIsNotReplayed() throws IOException {
    byte[] journal;
    try (var store = open(folder)) {
      store.add("a", embedding(1));
      journal = Files.readAllBytes(folder.resolve(FIRST_JOURNAL));
      store.remove("a");
    }
    Files.write(folder.resolve(FIRST_JOURNAL), journal);
    try (var store = open(folder)) {
      assertThat(ids(store, null)).isEmpty();
    }
    assertThat(folder.resolve(FIRST_JOURNAL)).doesNotExist();
  }

  @Test
  void theJournalOfACommitThatNeverCameDoesNoHarm() throws IOException {
    Files.createFile(folder.resolve(FIRST_JOURNAL));
    try (var store = open(folder)) {
      store.add("a", embedding(1));
      Path copy = copyOfFolder();
      Files.createFile(copy.resolve("journal-2"));
      try (var recovered = open(copy)) {
        assertThat(ids(recovered, null)).containsExactly("a");
      }
    }
  }

  @Test
  void aLongJournalGivesWayToACommit() throws IOException {
    try (var store = open(folder)) {
      store.add("large", embedding(1), TextSegment.from("x".repeat(49 << 20)));
      store.remove("large");
      store.add("small", embedding(2));
      assertThat(folder.resolve(FIRST_JOURNAL)).doesNotExist();
      try (var recovered = open(copyOfFolder())) {
        assertThat(ids(recovered, null)).containsExactly("small");
      }
    }
  }

  @Test
  void aChangeThatCannotBeJournaledIsNotMade() throws IOException {
    try (var store = open(folder)) {
      Files.delete(folder.resolve(FIRST_JOURNAL));
      Path obstacle = Files.createDirectory(folder.resolve(FIRST_JOURNAL));
      assertThatThrownBy(() -> store.add("a", embedding(1)))
          .isInstanceOf(UncheckedIOException.class);
      Files.delete(obstacle);
      store.add("b", embedding(2));
      assertThat(ids(store, null)).containsExactly("b");
    }
  }

  @Test
  void aStoreThatFailsStopsAndOpensAgainWithAllThatItHad() throws IOException {
    try (var store = open(folder)) {
      store.add("a", embedding(1));
      Files.createDirectories(folder.resolve("_0.cfs/obstacle"));
      assertThatThrownBy(store::commit).isInstanceOf(UncheckedIOException.class);
      assertThatIllegalStateException()
          .isThrownBy(() -> store.add("b", embedding(2)))
          .withMessageContaining("open it again");
    }
    Files.delete(folder.resolve("_0.cfs/obstacle"));
    try (var store = open(folder)) {
      assertThat(ids(store, null)).containsExactly("a");
    }
  }

  private Path copyOfFolder() throws IOException {
    Path copy = Files.createTempDirectory(copies, "copy");
    Fixtures.copyFiles(folder, copy);
    return copy;
  }
}
