package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.pick;
import static io.luceneug.langchain4j.Fixtures.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.filter.Filter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A tenant cannot tell that it shares a store. Each random call goes to its view of a shared store,
 * and to a store that it has to itself, and must give the same answer or the same error.
 */
class TenantIsolationTest {
  /** A careless joining of tenants and ids would confuse these. */
  private static final List<String> TENANTS = List.of("a", "a1", "1:a", "a".repeat(600));

  private static final List<String> IDS = List.of("1", "11", "a1", ":a1", "2", "3", "4", "5", "6");
  private static final List<String> WORDS = List.of("red", "green", "blue", "cyan", "black");

  /** These return a view, or nothing, and read no entry. */
  private static final Set<String> WITHOUT_ENTRIES =
      Set.of(
          "builder",
          "close",
          "asOf",
          "changedBetween",
          "collapseBy",
          "withDecayOrigin",
          "withoutDecay");

  /** The long mode sets a seed, and has time for more. */
  private static final int STEPS = Long.getLong("seed") == null ? 400 : 3_000;

  private interface Call extends Function<UnifiedGraphEmbeddingStore, Object> {}

  private final Random random = new Random(Long.getLong("seed", 0));
  private final Map<String, UnifiedGraphEmbeddingStore> alone = new HashMap<>();

  @TempDir Path folder;
  @TempDir Path snapshots;
  private int snapshotsTaken;

  private static UnifiedGraphEmbeddingStore.Builder builder() {
    return Fixtures.withTenantsAndVersions().hybrid(true).modelName("mini").decay(20, () -> 30);
  }

  @Test
  void everyCallOfAViewActsAsInAStoreOfThatTenantAlone() {
    TENANTS.forEach(tenant -> alone.put(tenant, builder().build()));
    for (int opening = 0; opening < 2; opening++) {
      try (var shared = builder().directory(folder).build()) {
        shared.add("1", embedding(1), TextSegment.from("red, and of no tenant"));
        for (int step = 0; step < STEPS; step++) {
          compareOneCall(shared);
        }
        for (String tenant : TENANTS) {
          assertThat(all(shared.forTenant(tenant), null)).isEqualTo(all(alone.get(tenant), null));
        }
        long ofTenants = alone.values().stream().mapToLong(UnifiedGraphEmbeddingStore::count).sum();
        assertThat(all(shared, null)).hasSize((int) ofTenants + 1).hasSizeGreaterThan(8);
      }
    }
    alone.values().forEach(UnifiedGraphEmbeddingStore::close);
  }

  private void compareOneCall(UnifiedGraphEmbeddingStore shared) {
    String tenant = pick(random, TENANTS);
    Map<String, Call> calls = calls(random.nextInt(4) == 0);
    String name =
        random.nextInt(3) == 0 ? "add" : pick(random, calls.keySet().stream().sorted().toList());
    var before = anyView();
    var after = anyView();
    Call call = store -> calls.get(name).apply(after.apply(before.apply(store).forTenant(tenant)));
    assertThat(outcome(call, shared)).as(name).isEqualTo(outcome(call, alone.get(tenant)));
  }

  @Test
  void theRandomCallsCoverEveryMethodOfTheStore() {
    Set<String> covered = new HashSet<>(WITHOUT_ENTRIES);
    calls(true).keySet().forEach(name -> covered.add(name.split(" ", -1)[0]));
    assertThat(UnifiedGraphEmbeddingStore.class.getDeclaredMethods())
        .filteredOn(method -> Modifier.isPublic(method.getModifiers()))
        .extracting(Method::getName)
        .isSubsetOf(covered);
  }

  private static Object outcome(Call call, UnifiedGraphEmbeddingStore store) {
    try {
      return call.apply(store);
    } catch (IllegalArgumentException refusal) {
      return refusal.getMessage();
    }
  }

  private UnaryOperator<UnifiedGraphEmbeddingStore> anyView() {
    int time = random.nextInt(30);
    return switch (random.nextInt(12)) {
      case 0 -> store -> store.asOf(time);
      case 1 -> store -> store.changedBetween(time, time + 10);
      case 2 -> store -> store.collapseBy("colour");
      case 3 -> store -> store.withDecayOrigin(time);
      case 4 -> UnifiedGraphEmbeddingStore::withoutDecay;
      default -> store -> store;
    };
  }

  /** Returns one call of each kind, under the name of its method. */
  private Map<String, Call> calls(boolean withRareOnes) {
    String id = pick(random, IDS);
    String otherId = pick(random, IDS);
    String tenant = pick(random, TENANTS);
    String key = "key" + random.nextInt(2);
    int time = random.nextInt(30);
    Embedding vector = embedding(random.nextLong());
    TextSegment segment = anySegment();
    TextSegment undated = TextSegment.from(anyText());
    Filter filter = anyFilter();
    var byWords = Fixtures.hybridRequest(anyText(), 4, random.nextBoolean() ? null : filter);
    var version = List.of(new EmbeddingMatch<>(1.0, id, vector, undated));

    Map<String, Call> calls = new HashMap<>();
    calls.put("add", change(store -> store.add(id, vector, segment)));
    calls.put("add bare", change(store -> store.add(id, vector)));
    calls.put("add zero", change(store -> store.add(id, Embedding.from(new float[16]), segment)));
    calls.put("addAll", change(s -> s.addAll(List.of(id), List.of(vector), List.of(segment))));
    calls.put("removeAll by id", change(store -> store.removeAll(List.of(id))));
    calls.put("removeAll by filter", change(store -> store.removeAll(filter)));
    if (withRareOnes) {
      calls.put("removeAll", change(UnifiedGraphEmbeddingStore::removeAll));
      calls.put("purge", change(UnifiedGraphEmbeddingStore::purge));
      calls.put("snapshot", this::contentOfASnapshot);
    }
    calls.put("removeEndedBefore", store -> store.removeEndedBefore(time));
    calls.put("updateMetadata", change(store -> store.updateMetadata(id, segment.metadata())));
    calls.put("scan", store -> Fixtures.sorted(store.scan()));
    calls.put("scan by filter", store -> Fixtures.sorted(store.scan(filter)));
    calls.put("closeInterval", change(store -> store.closeInterval(id, time)));
    calls.put("moveInterval", change(store -> store.moveInterval(id, time, null)));
    calls.put("supersede", change(store -> store.supersede(id, otherId, vector, segment)));
    calls.put("putVersion", change(store -> store.putVersion(key, time, version)));
    calls.put("putVersion empty", change(store -> store.putVersion(key, time, List.of())));
    calls.put("commit", change(UnifiedGraphEmbeddingStore::commit));
    calls.put("get", store -> store.get(id));
    calls.put("history", store -> store.history(key));
    calls.put("count", UnifiedGraphEmbeddingStore::count);
    calls.put("count by filter", store -> store.count(filter));
    calls.put("search", store -> store.search(request(vector, 3, filter)).matches());
    calls.put("search by words", store -> store.search(byWords).matches());
    calls.put("search with a spy", TenantIsolationTest::seenByACustomFilter);
    calls.put("searchAsync", store -> store.searchAsync(request(vector, 3, null)).join().matches());
    calls.put("forTenant", store -> store.forTenant(tenant).count());
    return calls;
  }

  private static Call change(Consumer<UnifiedGraphEmbeddingStore> change) {
    return store -> {
      change.accept(store);
      return store.count();
    };
  }

  private Object contentOfASnapshot(UnifiedGraphEmbeddingStore store) {
    Path snapshot = snapshots.resolve("snapshot" + snapshotsTaken++);
    store.snapshot(snapshot);
    try (var restored = builder().directory(snapshot).build()) {
      return Fixtures.sorted(restored.scan());
    }
  }

  private static Set<Object> seenByACustomFilter(UnifiedGraphEmbeddingStore store) {
    Set<Object> seen = new HashSet<>();
    Filter spy = metadata -> seen.add(((Metadata) metadata).toMap());
    all(store, spy);
    return seen;
  }

  private TextSegment anySegment() {
    int from = random.nextInt(30);
    var metadata = new Metadata().put("colour", pick(random, WORDS)).put("from", from);
    if (random.nextBoolean()) {
      metadata.put("to", from + random.nextInt(10));
    }
    if (random.nextInt(4) == 0) {
      metadata.put("user", pick(random, TENANTS));
    }
    if (random.nextInt(4) == 0) {
      metadata.put("subject", "key" + random.nextInt(2));
    }
    return TextSegment.from(anyText(), metadata);
  }

  private String anyText() {
    return String.join(
        " ", Stream.generate(() -> pick(random, WORDS)).limit(random.nextInt(1, 7)).toList());
  }

  private Filter anyFilter() {
    Filter ofTenant = metadataKey("user").isEqualTo(pick(random, TENANTS));
    Filter ofColour = metadataKey("colour").isEqualTo(pick(random, WORDS));
    return pick(
        random,
        List.of(
            ofTenant,
            Filter.not(ofTenant),
            ofColour,
            ofColour.or(ofTenant),
            Fixtures.asOf(random.nextInt(30))));
  }
}
