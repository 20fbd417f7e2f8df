package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.addRange;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.sorted;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Listing, expiring and retagging entries, and the name of their model. */
class UpkeepTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aScanGivesTheEntriesOfItsMomentWhateverFollows(boolean onDisk) {
    var builder = Fixtures.withInterval();
    var store = (onDisk ? builder.directory(folder) : builder).build();
    List<EmbeddingMatch<TextSegment>> expected;
    Stream<EmbeddingMatch<TextSegment>> scan;
    try (store) {
      addRange(store, 0, 200);
      assertThat(store.count()).isEqualTo(200);
      store.remove("id7");
      store.add("bare", embedding(0));
      store.add("id8", Embedding.from(new float[Fixtures.DIMENSION]), valid(0, 1));
      expected = ids(store, null).stream().map(id -> store.get(id).orElseThrow()).toList();
      scan = store.scan();
      store.updateMetadata("id9", new Metadata());
      store.removeEndedBefore(100);
      addRange(store, 150, 400);
      store.purge();
      store.removeAll();
    }
    assertThat(sorted(scan)).hasSize(200).isEqualTo(expected);
    assertThatIllegalStateException().isThrownBy(store::scan).withMessageContaining("closed");
  }

  @Test
  void aScanKeepsToItsFilterAndViewReadsLazilyAndEndsWhenClosed() {
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      for (int from = 0; from < 30; from += 10) {
        addRange(store, from, from + 10);
        store.commit();
      }
      assertThat(sorted(store.changedBetween(8, 12).scan(metadataKey("from").isNotEqualTo(9))))
          .extracting(EmbeddingMatch::embeddingId)
          .containsExactly("id10", "id11", "id7", "id8");

      var tested = new AtomicInteger();
      Iterator<EmbeddingMatch<TextSegment>> entries;
      try (var scan = store.scan(metadata -> tested.incrementAndGet() > 0)) {
        entries = scan.iterator();
        assertThat(entries.next()).isNotNull();
      }
      assertThat(tested).hasValue(10);
      assertThatIllegalStateException().isThrownBy(entries::next).withMessageContaining("closed");
    }
  }

  @Test
  void expiryTakesJustTheEntriesWithAnEarlierEnd() {
    try (var store = Fixtures.withInterval().build()) {
      addRange(store, 0, 5);
      store.add("open", embedding(1), TextSegment.from("text", new Metadata().put("from", 0)));
      store.add("bare", embedding(2));
      assertThat(store.removeEndedBefore(3)).isEqualTo(2);
      assertThat(store.removeEndedBefore(3)).isZero();
      assertThat(ids(store, null)).containsExactly("bare", "id2", "id3", "id4", "open");
      assertThat(store.asOf(3).removeEndedBefore(100)).isEqualTo(1);
      assertThat(store.removeEndedBefore(Double.POSITIVE_INFINITY)).isEqualTo(2);
      assertThat(ids(store, null)).containsExactly("bare", "open");
      assertThatIllegalArgumentException().isThrownBy(() -> store.removeEndedBefore(Double.NaN));
    }
    try (var store = UnifiedGraphEmbeddingStore.builder().build()) {
      assertThatIllegalStateException()
          .isThrownBy(() -> store.removeEndedBefore(1))
          .withMessageContaining("interval");
    }
  }

  @Test
  void newMetadataReplacesTheOldAndKeepsTheTextTheEmbeddingAndTheTenant() {
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      var old = new Metadata().put("user", 42).put("tag", "old").put("to", 5);
      store.add("a", embedding(1), TextSegment.from("text", old));
      store.updateMetadata("a", new Metadata().put("from", 7));
      var kept = TextSegment.from("text", new Metadata().put("user", 42).put("from", 7));
      assertThat(sorted(store.forTenant("42").asOf(9).scan()))
          .containsExactly(new EmbeddingMatch<>(1.0, "a", embedding(1), kept));

      store.add("b", embedding(2), valid(0, 1));
      store.updateMetadata("b", Metadata.from("user", "ana"));
      assertThat(ids(store.forTenant("ana"), null)).containsExactly("b");
      assertThat(store.count()).isEqualTo(2);
    }
  }

  @Test
  void metadataThatDoesNotFitIsRefusedAndChangesNothing() {
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      var ana = store.forTenant("ana");
      ana.add("bare", embedding(1));
      ana.add("a", embedding(2), valid(0, 5));
      store.add("a", embedding(3), valid(5, 9));
      ana.putVersion("home", 1, List.of(embedding(4)), List.of(TextSegment.from("Lisbon")));
      Set<EmbeddingMatch<TextSegment>> before = new HashSet<>(sorted(store.scan()));
      Map.<ThrowingCallable, String>of(
              () -> ana.updateMetadata("none", new Metadata()), "no entry with this id",
              () -> ana.updateMetadata("bare", new Metadata()), "no text segment",
              () -> ana.updateMetadata("a", null), "metadata cannot be null",
              () -> ana.updateMetadata("a", Metadata.from("from", "May")), "give a number",
              () -> ana.updateMetadata("a", valid(2, 1).metadata()), "after its end",
              () -> ana.updateMetadata("a", Metadata.from("user", "ben")), "is for \"ana\"",
              () -> ana.updateMetadata("a", Metadata.from("subject", "home")), "two versions",
              () -> store.updateMetadata("a", new Metadata()), "several tenants",
              () -> store.asOf(6).updateMetadata("a", Metadata.from("user", "ana")), "would join")
          .forEach(
              (call, error) ->
                  assertThatIllegalArgumentException()
                      .isThrownBy(call)
                      .withMessageContaining(error));
      assertThat(sorted(store.scan())).containsExactlyInAnyOrderElementsOf(before);
    }
  }

  @Test
  void aDirectoryTakesTheFirstModelsNameAndRefusesAnother() {
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      addRange(store, 0, 1);
    }
    Fixtures.withInterval().modelName("mini").directory(folder).build().close();
    Fixtures.withInterval().hybrid(true).directory(folder).build().close();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.withInterval().modelName("large").directory(folder).build())
        .withMessageContainingAll("\"mini\"", "\"large\"");
    try (var store = Fixtures.withInterval().modelName("mini").directory(folder).build()) {
      assertThat(ids(store, null)).containsExactly("id0");
    }
  }
}
