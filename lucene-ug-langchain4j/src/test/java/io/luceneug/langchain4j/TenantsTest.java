package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.segment.TextSegment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a store with tenants does outside their views, and how it names them. */
class TenantsTest {
  @TempDir Path folder;

  private static TextSegment of(Object user) {
    return TextSegment.from("text", new Metadata(Map.of("user", user, "from", 0)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIdThatSeveralHaveIsRemovedFromAllAndOtherwiseRefused(boolean flushed) {
    try (var store = Fixtures.withTenantsAndVersions().directory(folder).build()) {
      assertThat(store.count()).isZero();
      store.add("profile", embedding(1), of("ana"));
      store.forTenant("ben").add("profile", embedding(1), valid(0, 9));
      store.add("profile", embedding(1), valid(0, 9));
      store.add("only", embedding(2), of("ana"));
      if (flushed) {
        store.commit();
      }
      assertThat(ids(store, null)).containsExactly("only", "profile", "profile", "profile");
      for (ThrowingCallable call :
          List.<ThrowingCallable>of(
              () -> store.get("profile"),
              () -> store.closeInterval("profile", 5),
              () -> store.moveInterval("profile", 1, 5),
              () -> store.supersede("profile", embedding(3), valid(1, 9)))) {
        assertThatIllegalArgumentException()
            .isThrownBy(call)
            .withMessageContaining("several tenants");
      }
      store.supersede("only", "next", embedding(3), valid(1, 9));
      store.remove("profile");
      assertThat(ids(store, null)).containsExactly("next", "only");
      assertThat(ids(store.forTenant("ana"), null)).containsExactly("next", "only");
    }
  }

  @Test
  void aViewGivesItsKeyAndRefusesAnotherTenantsEntryOrView() {
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      var ana = store.forTenant("ana");
      ana.add("a", embedding(1), valid(0, 9));
      assertThat(store.get("a").orElseThrow().embedded().metadata().getString("user"))
          .isEqualTo("ana");
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> ana.addAll(List.of(embedding(2), embedding(3)), List.of(of("ana"), of("ben"))))
          .withMessageContainingAll("\"ben\"", "\"ana\"");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ana.asOf(1).forTenant("ben"))
          .withMessageContainingAll("\"ben\"", "\"ana\"");
      assertThat(ana.forTenant("ana").count()).isEqualTo(store.count()).isEqualTo(1);
    }
  }

  @Test
  void aNumberOrAUuidNamesTheTenantThatItSpells() {
    var uuid = new UUID(1, 2);
    try (var store = Fixtures.withTenantsAndVersions().build()) {
      for (Object user : List.of(420, 420L, 420.0, "420", uuid)) {
        store.add("id", embedding(1), of(user));
      }
      assertThat(store.count()).isEqualTo(2);
      assertThat(store.forTenant("420").count()).isEqualTo(1);
      assertThat(store.forTenant(uuid.toString()).count()).isEqualTo(1);
      for (Object user : List.of(" ", Double.NaN)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> store.add(embedding(1), of(user)))
            .withMessageContaining("its \"user\"");
      }
      assertThatIllegalArgumentException().isThrownBy(() -> store.forTenant(""));
      assertThatIllegalArgumentException().isThrownBy(() -> store.forTenant(null));
    }
  }

  @Test
  void aDirectoryKeepsItsKeysAndRefusesOthers() {
    try (var store = Fixtures.withTenantsAndVersions().directory(folder).build()) {
      store.forTenant("ana").add("bare", embedding(1));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.withInterval().tenantKey("org").directory(folder).build())
        .withMessageContainingAll("tenantKey(\"user\")", "tenantKey(\"org\")");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.withInterval().versionKey("doc").directory(folder).build())
        .withMessageContainingAll("versionKey(\"subject\")", "versionKey(\"doc\")");
    try (var store = UnifiedGraphEmbeddingStore.builder().directory(folder).build()) {
      assertThat(store.forTenant("ana").get("bare").orElseThrow().embedded()).isNull();
      assertThat(store.history("none")).isEmpty();
    }
  }

  @Test
  void aJournalFromBeforeTheTenantKeyReplacesAndRemovesAsItDidThen(@TempDir Path copy)
      throws IOException {
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      store.add("replaced", embedding(1), of("ana"));
      store.add("removed", embedding(2), of("ana"));
      store.commit();
      store.add("replaced", embedding(3), of("ben"));
      store.remove("removed");
      Fixtures.copyFiles(folder, copy);
    }
    try (var store = Fixtures.withTenantsAndVersions().directory(copy).build()) {
      assertThat(store.count()).isEqualTo(1);
      assertThat(store.forTenant("ben").get("replaced").orElseThrow().embedding())
          .isEqualTo(embedding(3));
    }
  }

  @Test
  void aSettingThatLacksAnotherIsRefused() {
    Map.of(
            UnifiedGraphEmbeddingStore.builder().versionKey("doc"), "needs interval",
            UnifiedGraphEmbeddingStore.builder().versionKey("doc").interval("at", "at"), "two keys",
            Fixtures.withInterval().tenantKey("from"), "more than one",
            Fixtures.withInterval().tenantKey("doc").versionKey("doc"), "more than one",
            Fixtures.withInterval().decayFromStart(true), "needs a decay")
        .forEach(
            (builder, error) ->
                assertThatIllegalStateException()
                    .isThrownBy(builder::build)
                    .withMessageContaining(error));
    try (var store = UnifiedGraphEmbeddingStore.builder().build()) {
      Map.<ThrowingCallable, String>of(
              () -> store.forTenant("ana"), "tenantKey",
              () -> store.history("key"), "versionKey",
              () -> store.putVersion("key", 1, List.of()), "versionKey",
              () -> store.asOf(1), "interval",
              () -> store.changedBetween(1, 2), "interval")
          .forEach(
              (call, setting) ->
                  assertThatIllegalStateException()
                      .isThrownBy(call)
                      .withMessageContaining(setting));
    }
  }
}
