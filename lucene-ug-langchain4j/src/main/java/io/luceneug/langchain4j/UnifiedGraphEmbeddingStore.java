package io.luceneug.langchain4j;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingSearchResult;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.langchain4j.entry.Entry;
import io.luceneug.langchain4j.entry.IntervalKeys;
import io.luceneug.langchain4j.filter.Scan;
import io.luceneug.langchain4j.index.Change;
import io.luceneug.langchain4j.index.EntryIndex;
import io.luceneug.langchain4j.search.AgeDecay;
import io.luceneug.langchain4j.search.Search;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An embedded store, in memory or in a directory, whose entries can be valid for an interval.
 *
 * <pre>{@code
 * try (var store =
 *     UnifiedGraphEmbeddingStore.builder().directory(path).interval("from", "to").build()) {
 *   store.add(embedding, TextSegment.from(text, new Metadata().put("from", 10).put("to", 20)));
 *   Filter asOf = metadataKey("from").isLessThanOrEqualTo(15).and(metadataKey("to").isGreaterThan(15));
 *   store.search(EmbeddingSearchRequest.builder().queryEmbedding(question).filter(asOf).build());
 * }
 * }</pre>
 *
 * <p>A filter selects exactly the entries whose metadata {@link Filter#test} accepts. The search
 * among them is approximate, and its scores are those of LangChain4j's in-memory store. An entry
 * replaces any with the same id.
 *
 * <p>Each call changes all that it was asked to, or nothing, and the next search sees the change.
 * In a directory, a change survives the process once its call returns, and a power cut once {@link
 * #commit} or {@link #close} does.
 *
 * <p>It is safe on many threads. An interrupt neither ends a call nor is lost. Bad input throws
 * {@link IllegalArgumentException}, a closed store {@link IllegalStateException}, and a failing
 * disk {@link java.io.UncheckedIOException}.
 */
public final class UnifiedGraphEmbeddingStore
    implements EmbeddingStore<TextSegment>, AutoCloseable {
  private final EntryIndex index;
  private final @Nullable Supplier<AgeDecay> decay;

  private UnifiedGraphEmbeddingStore(EntryIndex index, @Nullable Supplier<AgeDecay> decay) {
    this.index = index;
    this.decay = decay;
  }

  /** Returns a builder, all of whose settings are optional. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public String add(Embedding embedding) {
    return add(embedding, null);
  }

  @Override
  public void add(String id, Embedding embedding) {
    add(id, embedding, null);
  }

  @Override
  public String add(Embedding embedding, @Nullable TextSegment segment) {
    String id = UUID.randomUUID().toString();
    add(id, embedding, segment);
    return id;
  }

  /** Adds an entry, in place of any with this id. */
  public void add(String id, Embedding embedding, @Nullable TextSegment segment) {
    index.apply(Change.adding(List.of(Entry.copyOf(id, embedding, segment))));
  }

  @Override
  public List<String> addAll(List<Embedding> embeddings) {
    return addAll(embeddings, null);
  }

  @Override
  public List<String> addAll(List<Embedding> embeddings, @Nullable List<TextSegment> segments) {
    List<String> ids = generateIds(sizeOf(embeddings));
    addAll(ids, embeddings, segments);
    return ids;
  }

  /** Adds all the entries, or none. Of several with one id, the last stays. */
  @Override
  public void addAll(
      @Nullable List<String> ids,
      @Nullable List<Embedding> embeddings,
      @Nullable List<TextSegment> segments) {
    checkSameSize("ids", ids, "embeddings", embeddings);
    if (segments != null) {
      checkSameSize("embeddings", embeddings, "embedded", segments);
    }
    List<Entry> entries = new ArrayList<>();
    if (ids != null && embeddings != null) {
      Iterator<Embedding> embedding = embeddings.iterator();
      Iterator<TextSegment> segment = segments == null ? null : segments.iterator();
      for (String id : ids) {
        entries.add(Entry.copyOf(id, embedding.next(), segment == null ? null : segment.next()));
      }
    }
    index.apply(Change.adding(entries));
  }

  private static void checkSameSize(
      String name, @Nullable List<?> list, String otherName, @Nullable List<?> other) {
    if (sizeOf(list) != sizeOf(other)) {
      throw new IllegalArgumentException(
          "%s size (%s) is not equal to %s size (%s)"
              .formatted(name, sizeOf(list), otherName, sizeOf(other)));
    }
  }

  private static int sizeOf(@Nullable List<?> list) {
    return list == null ? 0 : list.size();
  }

  @Override
  public void removeAll(@Nullable Collection<String> ids) {
    index.apply(
        Change.removing(ids == null ? List.of() : ids.stream().map(Entry::checkId).toList()));
  }

  @Override
  public void removeAll(Filter filter) {
    given(filter, "filter");
    index.remove(snapshot -> new Scan(filter, snapshot).ids());
  }

  /** Removes every entry. The next embedding may have another dimension. */
  @Override
  public void removeAll() {
    index.clear();
  }

  @Override
  public EmbeddingSearchResult<TextSegment> search(EmbeddingSearchRequest request) {
    given(request, "request");
    AgeDecay present = decay == null ? null : decay.get();
    return new EmbeddingSearchResult<>(
        index.read(snapshot -> new Search(request, snapshot, present).run()));
  }

  /** Searches on a virtual thread, since a search may wait for the disk or for a change. */
  @Override
  public CompletableFuture<EmbeddingSearchResult<TextSegment>> searchAsync(
      EmbeddingSearchRequest request) {
    return CompletableFuture.supplyAsync(() -> search(request), Thread::startVirtualThread);
  }

  /**
   * Sets the end of an entry's interval, and keeps the rest of the entry.
   *
   * @param end an {@code Integer}, {@code Long}, {@code Float} or {@code Double}
   * @throws IllegalArgumentException if there is no such entry, it has no text segment, or it
   *     starts after {@code end}
   * @throws IllegalStateException if the store has no interval keys
   */
  public void closeInterval(String id, Number end) {
    IntervalKeys keys = keysFor("closeInterval");
    given(end, "end");
    index.revise(Entry.checkId(id), entry -> keys.withEnd(entry, end));
  }

  /**
   * Sets both endpoints of an entry's interval, as {@link #closeInterval} sets one. Null removes an
   * endpoint's key from the metadata.
   */
  public void moveInterval(String id, @Nullable Number start, @Nullable Number end) {
    IntervalKeys keys = keysFor("moveInterval");
    index.revise(Entry.checkId(id), entry -> keys.withInterval(entry, start, end));
  }

  private IntervalKeys keysFor(String feature) {
    IntervalKeys keys = index.keys();
    if (keys == null) {
      throw new IllegalStateException(
          feature + " needs a store that was made with interval(startKey, endKey)");
    }
    return keys;
  }

  /** Syncs every change so far to the disk, so that it survives a power cut. */
  public void commit() {
    index.commit();
  }

  /** Commits, waits for running merges, and frees the directory. A second call does nothing. */
  @Override
  public void close() {
    index.close();
  }

  private static <T> T given(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException(name + " cannot be null");
    }
    return value;
  }

  /** Gathers a store's settings. */
  public static final class Builder {
    private @Nullable Path directory;
    private @Nullable IntervalKeys keys;
    private @Nullable Supplier<AgeDecay> decay;

    private Builder() {}

    /** Keeps the store in this directory, which is made if need be, and not in memory. */
    public Builder directory(Path directory) {
      this.directory = given(directory, "directory");
      return this;
    }

    /**
     * Names the metadata keys of each entry's start and end, so that a filter on them narrows the
     * search at no cost. Their values are numbers in any one unit, and either may be missing. Give
     * one key twice for points in time. A directory keeps the keys that it was made with.
     */
    public Builder interval(String startKey, String endKey) {
      if (given(startKey, "startKey").isBlank() || given(endKey, "endKey").isBlank()) {
        throw new IllegalArgumentException("an interval's keys cannot be blank");
      }
      keys = new IntervalKeys(startKey, endKey);
      return this;
    }

    /** As {@link #decay(double, DoubleSupplier)}, for intervals in epoch milliseconds. */
    public Builder decay(Duration halfLife) {
      double millis = given(halfLife, "halfLife").toSeconds() * 1e3 + halfLife.toNanosPart() / 1e6;
      return decay(millis, System::currentTimeMillis);
    }

    /**
     * Halves an entry's score for each half-life between its interval and the present. An entry
     * that is valid now keeps its score. Searches rank by that product, and hold it to their {@code
     * minScore}.
     *
     * @param halfLife in the unit of the interval's values
     * @param now gives the present in that unit, once for each search
     */
    public Builder decay(double halfLife, DoubleSupplier now) {
      if (!(halfLife > 0 && Double.isFinite(halfLife))) {
        throw new IllegalArgumentException("halfLife must be positive and finite, got " + halfLife);
      }
      given(now, "now");
      decay = () -> new AgeDecay(now.getAsDouble(), halfLife);
      return this;
    }

    /**
     * Opens the store, or makes it.
     *
     * @throws IllegalArgumentException if the directory holds something else, a store of a newer
     *     format, or one with other interval keys
     * @throws IllegalStateException if another store has the directory open, or there is a decay
     *     but no interval
     */
    public UnifiedGraphEmbeddingStore build() {
      if (decay != null && keys == null) {
        throw new IllegalStateException("a decay needs interval(startKey, endKey), to tell an age");
      }
      return new UnifiedGraphEmbeddingStore(EntryIndex.open(directory, keys), decay);
    }
  }
}
