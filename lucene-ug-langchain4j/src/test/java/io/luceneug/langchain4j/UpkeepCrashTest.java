package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.addRange;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.BufferedReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Another process does chores, until it is killed or can write no more. It prints how each ended,
 * and a plain model repeats those that returned.
 */
class UpkeepCrashTest {
  private static final int BATCH = 20;

  enum Chore {
    ADD,
    UPDATE,
    EXPIRE,
    SNAPSHOT,
    PURGE
  }

  @TempDir Path folder;
  @TempDir Path snapshots;

  /** The end of each entry, by its id. */
  private final Map<String, Long> model = new HashMap<>();

  private static UnifiedGraphEmbeddingStore open(Path folder) {
    return Fixtures.withInterval().modelName("mini").directory(folder).build();
  }

  /** Takes the store's folder, that of its snapshots, and the chores. */
  public static void main(String[] args) {
    var store = open(Path.of(args[0]));
    // After a first read, a few changes need only the journal, and no new segment.
    store.scan().close();
    for (int step = 0; step < args.length - 2; step++) {
      try {
        switch (Chore.valueOf(args[step + 2])) {
          case ADD -> addRange(store, firstOfBatch(step), firstOfBatch(step + 1));
          case UPDATE -> store.updateMetadata("id999", valid(0, 1000 + step).metadata());
          case EXPIRE -> store.removeEndedBefore(step * BATCH / 2);
          case SNAPSHOT -> store.snapshot(Path.of(args[1], "step" + step));
          case PURGE -> store.purge();
        }
        System.out.println("done");
      } catch (UncheckedIOException | IllegalStateException e) {
        System.out.println("failed");
      }
    }
  }

  private void repeat(Chore chore, int step) {
    switch (chore) {
      case ADD ->
          IntStream.range(firstOfBatch(step), firstOfBatch(step + 1)).forEach(this::addToModel);
      case UPDATE -> model.put("id999", 1000L + step);
      case EXPIRE -> model.values().removeIf(end -> end < step * BATCH / 2);
      case SNAPSHOT -> assertThat(endsIn(snapshots.resolve("step" + step))).isEqualTo(model);
      case PURGE -> {}
    }
  }

  private static int firstOfBatch(int step) {
    return 1000 + step * BATCH;
  }

  private void addToModel(int number) {
    model.put("id" + number, number + 1L);
  }

  private static Map<String, Long> endsIn(Path folder) {
    Map<String, Long> ends = new HashMap<>();
    try (var store = open(folder);
        var scan = store.scan()) {
      scan.forEach(
          entry -> ends.put(entry.embeddingId(), entry.embedded().metadata().getLong("to")));
    }
    return ends;
  }

  @BeforeEach
  void fill() {
    try (var store = open(folder)) {
      addRange(store, 0, 1000);
    }
    IntStream.range(0, 1000).forEach(this::addToModel);
  }

  private ProcessBuilder doing(List<Chore> chores) {
    ProcessBuilder jvm =
        Fixtures.jvm(UpkeepCrashTest.class, folder.toString(), snapshots.toString());
    chores.forEach(chore -> jvm.command().add(chore.name()));
    return jvm;
  }

  /** The kill comes once the chore has made a file, unless this thread is too slow to see it. */
  @ParameterizedTest
  @EnumSource(names = {"SNAPSHOT", "PURGE"})
  void aKillLosesNothingThatReturnedAndLeavesNoHalfOfASnapshotThatOpens(Chore last)
      throws Exception {
    List<Chore> chores = List.of(Chore.ADD, Chore.UPDATE, Chore.ADD, Chore.EXPIRE, last);
    Path snapshot = snapshots.resolve("step4");
    Process process = doing(chores).start();
    try (BufferedReader lines = process.inputReader()) {
      for (int step = 0; step < 4; step++) {
        assertThat(lines.readLine()).isEqualTo("done");
        repeat(chores.get(step), step);
      }
      // The purge's flush makes the second segment, and its first merge the third.
      Path first = last == Chore.PURGE ? folder.resolve("_2.fdt") : snapshot.resolve("_0.cfs");
      while (!Files.exists(first) && process.isAlive()) {
        Thread.onSpinWait();
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(endsIn(folder)).isEqualTo(model);
    if (last == Chore.SNAPSHOT) {
      assertThat(snapshot)
          .satisfiesAnyOf(
              this::assertIsRefused, whole -> assertThat(endsIn(whole)).isEqualTo(model));
    }
  }

  private void assertIsRefused(Path snapshot) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(snapshot))
        .withMessageContaining("not finished");
  }

  /** A limit on each file's size fails writes as a full disk does, and needs no privileges. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskFailsEachChoreAndLosesNothingThatReturned() throws Exception {
    List<Chore> chores = new ArrayList<>(List.of(Chore.SNAPSHOT));
    Collections.nCopies(3, List.of(Chore.ADD, Chore.EXPIRE)).forEach(chores::addAll);
    chores.addAll(Collections.nCopies(20, Chore.UPDATE));
    chores.addAll(List.of(Chore.EXPIRE, Chore.PURGE));
    ProcessBuilder jvm = doing(chores);
    jvm.command().addAll(0, List.of("sh", "-c", "ulimit -f 8 && exec \"$@\"", "sh"));
    Process process = jvm.start();
    List<String> outcomes = process.inputReader().lines().toList();
    process.waitFor();

    Set<Chore> done = new HashSet<>();
    Set<Chore> failed = new HashSet<>();
    for (int step = 0; step < chores.size(); step++) {
      if (outcomes.get(step).equals("done")) {
        done.add(chores.get(step));
        repeat(chores.get(step), step);
      } else {
        failed.add(chores.get(step));
      }
    }
    assertThat(done).containsExactlyInAnyOrder(Chore.ADD, Chore.UPDATE, Chore.EXPIRE);
    assertThat(failed).containsExactlyInAnyOrder(Chore.values());
    assertThat(endsIn(folder)).isEqualTo(model);
    assertIsRefused(snapshots.resolve("step0"));
    assertThat(snapshots.resolve("step0").toFile().list()).containsExactly("unfinished-snapshot");
  }
}
