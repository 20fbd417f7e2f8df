package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionsTest {
  private static final int TIMES = 40;

  private final Random random = new Random(Long.getLong("seed", 0));

  @TempDir Path folder;

  private static List<EmbeddingMatch<TextSegment>> chunks(String... ids) {
    return Stream.of(ids)
        .map(id -> new EmbeddingMatch<>(1.0, id, embedding(id.hashCode()), TextSegment.from(id)))
        .toList();
  }

  private static List<String> describe(List<EmbeddingMatch<TextSegment>> history) {
    return history.stream()
        .map(
            entry -> {
              Metadata metadata = entry.embedded().metadata();
              return "%s %s %s"
                  .formatted(entry.embeddingId(), metadata.getLong("from"), metadata.getLong("to"));
            })
        .toList();
  }

  /** The ids that are valid at each time. The last time stands for all after it. */
  private static final class Model {
    private final List<List<String>> valid =
        new ArrayList<>(Collections.nCopies(TIMES + 1, List.of()));

    /** A version takes the rest of the run of equal times in which it begins. */
    void put(int from, List<String> ids) {
      List<String> old = valid.get(from);
      for (int time = from; time <= TIMES && valid.get(time).equals(old); time++) {
        valid.set(time, ids);
      }
    }

    List<String> history() {
      List<String> lines = new ArrayList<>();
      for (List<String> version : valid.stream().distinct().toList()) {
        int last = valid.lastIndexOf(version);
        for (String id : version) {
          lines.add(
              "%s %s %s".formatted(id, valid.indexOf(version), last == TIMES ? null : last + 1));
        }
      }
      return lines;
    }
  }

  @Test
  void versionsInAnyOrderLeaveWhatAPlainModelDoes() {
    Map<String, Model> models = new HashMap<>();
    for (int opening = 0; opening < 3; opening++) {
      try (var store = Fixtures.withTenantsAndVersions().directory(folder).build()) {
        for (int step = 0; step < 200; step++) {
          String tenant = "tenant" + random.nextInt(3);
          String key = "key" + random.nextInt(4);
          Model model = models.computeIfAbsent(tenant + key, absent -> new Model());
          String prefix = opening + "-" + step + "-";
          List<String> ids =
              IntStream.range(0, random.nextInt(4)).mapToObj(i -> prefix + i).toList();
          int from = random.nextInt(TIMES);
          var view = store.forTenant(tenant);
          // A view of some time must not hide the other versions from the call.
          view.asOf(random.nextInt(TIMES))
              .putVersion(key, from, chunks(ids.toArray(String[]::new)));
          model.put(from, ids);

          assertThat(describe(view.history(key))).isEqualTo(model.history());
          int time = random.nextInt(TIMES);
          assertThat(ids(view.asOf(time), metadataKey("subject").isEqualTo(key)))
              .isEqualTo(model.valid.get(time));
        }
        assertThat(store.count())
            .isEqualTo(models.values().stream().mapToInt(model -> model.history().size()).sum());
      }
    }
  }

  @Test
  void anyOtherCallIsRefusedJustIfItWouldMakeTwoVersionsValidAtOneTime() {
    Map<String, List<Integer>> held = new HashMap<>();
    int refusals = 0;
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      for (int step = 0; step < 400; step++) {
        String id = "id" + random.nextInt(6);
        int from = random.nextInt(10);
        int to = from + random.nextInt(3);
        Map<String, List<Integer>> next = new HashMap<>(held);
        next.put(id, List.of(from, to));
        TextSegment segment = valid(from, to);
        segment.metadata().put("subject", "key");
        Runnable call =
            held.containsKey(id) && random.nextBoolean()
                ? () -> store.moveInterval(id, from, to)
                : () -> store.add(id, embedding(1), segment);
        if (IntStream.range(0, 12).allMatch(time -> versionsAt(time, next) <= 1)) {
          call.run();
          held = next;
        } else {
          assertThatIllegalArgumentException()
              .isThrownBy(call::run)
              .withMessageContainingAll(id, "putVersion");
          refusals++;
        }
        assertThat(describe(store.history("key")))
            .containsExactlyInAnyOrderElementsOf(
                held.entrySet().stream()
                    .map(e -> e.getKey() + " " + e.getValue().get(0) + " " + e.getValue().get(1))
                    .toList());
      }
    }
    assertThat(refusals).isBetween(20, 380);
  }

  private static long versionsAt(int time, Map<String, List<Integer>> intervals) {
    return intervals.values().stream()
        .filter(i -> i.get(0) <= time && time < i.get(1))
        .distinct()
        .count();
  }

  @Test
  void aRefusedCallChangesNothing() {
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      store.putVersion("doc", 10, chunks("a", "b"));
      store.putVersion("other", 10, chunks("c"));
      var ofAna = TextSegment.from("text", Metadata.from("user", "ana"));
      var ofOther = TextSegment.from("text", Metadata.from("subject", "other"));
      List<Embedding> one = List.of(embedding(1));
      List<Embedding> two = List.of(embedding(1), embedding(2));
      Map.<ThrowingCallable, String>of(
              () -> store.closeInterval("a", 20), "two versions",
              () -> store.supersede("a", embedding(1), valid(20, 30)), "two versions",
              () -> store.putVersion("doc", 20, chunks("new", "a")), "ids of its own",
              () -> store.putVersion("doc", 10, chunks("c")), "ids of its own",
              () -> store.putVersion("doc", 20, one, List.of(valid(20, 30))), "its \"to\" is 30",
              () -> store.putVersion("doc", 21, one, List.of(valid(20, 30))), "its \"from\" is 20",
              () -> store.putVersion("doc", 20, one, List.of(ofOther)), "this call is for \"doc\"",
              () -> store.putVersion("doc", 20, two, List.of(ofAna, TextSegment.from("text"))),
                  "one tenant",
              () -> store.putVersion("doc", Double.NaN, chunks("new")), "from is the Double",
              () -> store.putVersion(" ", 20, chunks("new")), "key cannot")
          .forEach(
              (call, error) ->
                  assertThatIllegalArgumentException()
                      .isThrownBy(call)
                      .withMessageContaining(error));
      assertThat(store.count()).isEqualTo(3);
      assertThat(describe(store.history("doc"))).containsExactly("a 10 null", "b 10 null");

      store.putVersion("doc", 10.0, chunks("b", "d"));
      assertThat(describe(store.history("doc"))).containsExactly("b 10 null", "d 10 null");
    }
  }

  @Test
  void outsideAViewTheEntriesOrTheKeysHoldersNameTheTenant() {
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      var ofAna = TextSegment.from("text", Metadata.from("user", "ana"));
      store.forTenant("ana").putVersion("home", 1, chunks("first"));
      String second = store.putVersion("home", 2, List.of(embedding(1)), List.of(ofAna)).getFirst();
      store.putVersion("home", 3, List.of());
      store.putVersion("home", 0, chunks("nobody's"));
      assertThat(describe(store.history("home")))
          .containsExactly("nobody's 0 null", "first 1 2", second + " 2 3");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> store.putVersion("home", 4, List.of()))
          .withMessageContaining("forTenant");
    }
  }

  @Test
  void versionsThatOverlappedBeforeTheKeyAreKeptAndCanBeMended() {
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      Map.of("Braga", 2020, "Porto", 2023, "Viseu", 2023)
          .forEach(
              (city, from) ->
                  store.add(
                      city,
                      embedding(from),
                      TextSegment.from(
                          city, new Metadata().put("subject", "home").put("from", from))));
    }
    try (var store = Fixtures.withInterval().versionKey("subject").directory(folder).build()) {
      assertThat(ids(store.asOf(2025), null)).containsExactly("Braga", "Porto", "Viseu");
      store.closeInterval("Braga", 2030);
      store.putVersion("home", 2021, chunks("Faro"));
      assertThat(describe(store.history("home")))
          .containsExactly(
              "Braga 2020 2021", "Faro 2021 2023", "Porto 2023 null", "Viseu 2023 null");
    }
  }

  @Test
  void aJournalThatIsCutAnywhereLeavesOneWholeVersion(@TempDir Path copies) throws IOException {
    try (var store = Fixtures.withTenantsAndVersions().directory(folder).build()) {
      var ana = store.forTenant("ana");
      ana.putVersion("doc", 1, chunks("a", "b", "c", "d", "e"));
      int first = (int) Files.size(folder.resolve("journal-1"));
      ana.putVersion("doc", 1, chunks("f", "g", "h"));
      byte[] journal = Files.readAllBytes(folder.resolve("journal-1"));
      for (int cut = journal.length; cut >= first; cut -= cut == journal.length ? 1 : 59) {
        Path copy = Files.createDirectory(copies.resolve("cut" + cut));
        Fixtures.copyFiles(folder, copy);
        Files.write(copy.resolve("journal-1"), Arrays.copyOf(journal, cut));
        try (var recovered = Fixtures.withInterval().directory(copy).build()) {
          assertThat(String.join("", ids(recovered.forTenant("ana"), null)))
              .isEqualTo(cut == journal.length ? "fgh" : "abcde");
        }
      }
    }
  }

  /** Puts versions until it is killed, and prints the number of each once it is in. */
  public static void main(String[] args) {
    var store = Fixtures.withTenantsAndVersions().directory(Path.of(args[0])).build();
    for (int call = 0; ; call++) {
      store.forTenant("ana").putVersion("doc", startOf(call), chunks(call + "a", call + "b"));
      System.out.println(call);
      if (call % 25 == 24) {
        store.commit();
      }
    }
  }

  private static int startOf(int call) {
    return call * 17 % TIMES;
  }

  @Test
  void aKilledProcessLeavesTheVersionsOfSomeWholeCall() throws Exception {
    Process process = Fixtures.jvm(VersionsTest.class, folder.toString()).start();
    try (Stream<String> lines = process.inputReader().lines()) {
      assertThat(lines.anyMatch("60"::equals)).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      int last =
          ids(store, null).stream()
              .mapToInt(id -> Integer.parseInt(id, 0, id.length() - 1, 10))
              .max()
              .orElseThrow();
      var model = new Model();
      for (int call = 0; call <= last; call++) {
        model.put(startOf(call), List.of(call + "a", call + "b"));
      }
      assertThat(last).isGreaterThanOrEqualTo(60);
      assertThat(describe(store.forTenant("ana").history("doc"))).isEqualTo(model.history());
    }
  }

  @Test
  void threadsThatPutVersionsOfOneKeyLeaveNoOverlapAndNoGap() {
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      store.putVersion("key", 0, chunks("first"));
      IntStream.range(1, 100)
          .mapToObj(
              i ->
                  CompletableFuture.runAsync(
                      () -> {
                        store.putVersion("key", i * 37 % 100, chunks("id" + i));
                        assertThat(store.asOf(i).count()).isEqualTo(1);
                      },
                      Thread::startVirtualThread))
          .toList()
          .forEach(CompletableFuture::join);
      assertThat(store.history("key")).hasSize(100);
    }
  }
}
