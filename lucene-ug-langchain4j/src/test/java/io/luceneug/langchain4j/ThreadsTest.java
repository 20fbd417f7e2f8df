package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.request;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.langchain4j.store.embedding.filter.Filter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreadsTest {
  private static final int THREADS = 4;
  private static final int ROUNDS = 12;

  @TempDir Path folder;

  private UnifiedGraphEmbeddingStore open() {
    return Fixtures.withInterval().directory(folder).build();
  }

  @Test
  void eachThreadSeesItsOwnChangesAndWholeCallsOfOthers() throws Exception {
    try (var store = open();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS)) {
      List<Callable<Object>> clients =
          IntStream.range(0, THREADS)
              .mapToObj(i -> Executors.callable(() -> use(store, i)))
              .toList();
      for (Future<Object> client : pool.invokeAll(clients)) {
        client.get();
      }
      assertThat(ids(store, null)).hasSize(THREADS * ROUNDS);
    }
  }

  private static void use(UnifiedGraphEmbeddingStore store, int thread) {
    for (int round = 0; round < ROUNDS; round++) {
      long time = 10L * (thread * ROUNDS + round);
      List<String> pair = List.of(time + "a", time + "b");
      store.addAll(
          pair,
          List.of(embedding(time), embedding(-time)),
          List.of(valid(time, time + 10), valid(time, time + 10)));
      store.closeInterval(pair.getLast(), time + 5);
      assertThat(ids(store, asOf(time + 7))).containsExactly(pair.getFirst());
      assertThat(ids(store, null).size() % 2).isZero();
      if (round % 4 == thread) {
        store.commit();
      }
      if (round % 2 == 0) {
        store.removeAll(asOf(time));
        assertThat(ids(store, asOf(time))).isEmpty();
      }
    }
  }

  @Test
  void anInterruptNeitherEndsACallNorIsLost() {
    Thread.currentThread().interrupt();
    try (var store = open()) {
      for (int i = 0; i < 15; i++) {
        store.add("id" + i, embedding(i), valid(i, i + 1));
        if (i % 4 == 0) {
          store.commit();
        }
        assertThat(ids(store, asOf(i))).containsExactly("id" + i);
      }
      store.removeAll(asOf(0));
      store.commit();
      store.closeInterval("id1", 1);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    try (var store = open()) {
      assertThat(ids(store, null)).hasSize(14);
    }
  }

  @Test
  void anAsynchronousSearchLeavesItsCallerFreeAndFailsThroughItsFuture() {
    var store = open();
    store.add("a", embedding(1), valid(0, 1));
    Thread caller = Thread.currentThread();
    Filter elsewhere = metadata -> !Thread.currentThread().equals(caller);
    assertThat(store.searchAsync(request(embedding(1), 1, elsewhere)).join().matches()).hasSize(1);
    store.close();
    assertThatThrownBy(store.searchAsync(request(embedding(1), 1, null))::join)
        .hasCauseInstanceOf(IllegalStateException.class);
  }

  @Test
  void aSearchThatHasBegunOutlivesARemovalAndAClose() {
    var store = open();
    store.add("a", embedding(1), valid(0, 1));
    Filter meddling =
        metadata -> {
          CompletableFuture.runAsync(store::removeAll).thenRun(store::close).join();
          return true;
        };
    assertThat(ids(store, meddling)).containsExactly("a");
    try (var again = open()) {
      assertThat(ids(again, null)).isEmpty();
    }
  }
}
