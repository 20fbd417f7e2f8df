package io.luceneug.langchain4j;

import static io.luceneug.embedded.Arguments.given;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.CosineSimilarity;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingSearchResult;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.RelevanceScore;
import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.embedded.EmbeddedStore;
import io.luceneug.embedded.StoreSettings;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.search.Request;
import io.luceneug.embedded.search.Similarity;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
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
 * <p>{@link #collapseBy}, {@link #withDecayOrigin(double)} and {@link #withoutDecay} return
 * <em>views</em>: the same store, searched in another way. Closing a view closes the store.
 *
 * <p>It is safe on many threads. An interrupt neither ends a call nor is lost. Bad input throws
 * {@link IllegalArgumentException}, a closed store {@link IllegalStateException}, and a failing
 * disk {@link java.io.UncheckedIOException}.
 */
public final class UnifiedGraphEmbeddingStore
    implements EmbeddingStore<TextSegment>, AutoCloseable {
  private final EmbeddedStore store;
  private final Translation translation;
  private final FilterReader filters;

  private UnifiedGraphEmbeddingStore(EmbeddedStore store) {
    this.store = store;
    translation = new Translation(store.keys());
    filters = new FilterReader(translation);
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
    store.add(List.of(translation.entry(id, embedding, segment)));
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
        entries.add(
            translation.entry(id, embedding.next(), segment == null ? null : segment.next()));
      }
    }
    store.add(entries);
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
    store.remove(ids == null ? List.of() : ids);
  }

  @Override
  public void removeAll(Filter filter) {
    store.remove(filters.read(given(filter, "filter")));
  }

  /** Removes every entry. An empty store takes embeddings of any dimension. */
  @Override
  public void removeAll() {
    store.clear();
  }

  /** Returns the entry with this id, if there is one, as a match with a score of 1. */
  public Optional<EmbeddingMatch<TextSegment>> get(String id) {
    return store.get(id).map(entry -> translation.match(entry, 1));
  }

  /** Counts the entries. */
  public long count() {
    return store.count(null);
  }

  /** Counts the entries that a filter selects. */
  public long count(Filter filter) {
    return store.count(filters.read(given(filter, "filter")));
  }

  /** Searches by the request's embedding and, if the store is hybrid, by its query too. */
  @Override
  public EmbeddingSearchResult<TextSegment> search(EmbeddingSearchRequest request) {
    Filter filter = given(request, "request").filter();
    var search =
        new Request(
            request.queryEmbedding().vector(),
            request.query(),
            request.maxResults(),
            request.minScore(),
            filter == null ? null : filters.read(filter));
    List<EmbeddingMatch<TextSegment>> matches = new ArrayList<>();
    store.search(search).forEach(hit -> matches.add(translation.match(hit.entry(), hit.score())));
    return new EmbeddingSearchResult<>(matches);
  }

  private static double relevance(float[] vector, float[] target) {
    double cosine = CosineSimilarity.between(Embedding.from(vector), Embedding.from(target));
    // Rounding must not take an opposite vector below a least score of 0.
    return Math.max(0, RelevanceScore.fromCosineSimilarity(cosine));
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
    store.closeInterval(id, end);
  }

  /**
   * Sets both endpoints of an entry's interval, as {@link #closeInterval} sets one. Null removes an
   * endpoint's key from the metadata.
   */
  public void moveInterval(String id, @Nullable Number start, @Nullable Number end) {
    store.moveInterval(id, start, end);
  }

  /**
   * Adds a successor to an entry, and ends the entry where the successor starts, unless it has
   * ended before. No search, and no crash, comes between the two.
   *
   * @return the successor's id
   * @throws IllegalArgumentException if there is no such entry, or the successor has no start or
   *     starts before the entry does
   * @throws IllegalStateException if the store has no interval keys, or one for both endpoints
   */
  public String supersede(String id, Embedding embedding, TextSegment segment) {
    String successorId = UUID.randomUUID().toString();
    supersede(id, successorId, embedding, segment);
    return successorId;
  }

  /** As {@link #supersede(String, Embedding, TextSegment)}, with an id for the successor. */
  public void supersede(String id, String successorId, Embedding embedding, TextSegment segment) {
    store.supersede(id, translation.entry(successorId, embedding, segment));
  }

  /**
   * Returns a view whose searches give only the best entry for each value of a metadata key. An
   * entry without the key is a group of its own.
   */
  public UnifiedGraphEmbeddingStore collapseBy(String key) {
    return new UnifiedGraphEmbeddingStore(store.collapseBy(key));
  }

  /**
   * Returns a view whose decay counts ages from an origin, and not from the present.
   *
   * @param origin in the unit of the interval's values
   * @throws IllegalStateException if there is no decay
   */
  public UnifiedGraphEmbeddingStore withDecayOrigin(double origin) {
    return new UnifiedGraphEmbeddingStore(store.withDecayOrigin(origin));
  }

  /** As {@link #withDecayOrigin(double)}, for intervals in epoch milliseconds. */
  public UnifiedGraphEmbeddingStore withDecayOrigin(Instant origin) {
    return new UnifiedGraphEmbeddingStore(store.withDecayOrigin(origin));
  }

  /** Returns a view whose searches pay no heed to age. */
  public UnifiedGraphEmbeddingStore withoutDecay() {
    return new UnifiedGraphEmbeddingStore(store.withoutDecay());
  }

  /** Syncs every change so far to the disk, so that it survives a power cut. */
  public void commit() {
    store.commit();
  }

  /**
   * Commits, and frees the directory. A long merge is left for the next opening. A second call does
   * nothing.
   */
  @Override
  public void close() {
    store.close();
  }

  /** Gathers a store's settings. */
  public static final class Builder {
    private final StoreSettings settings = new StoreSettings();

    private Builder() {}

    /** Keeps the store in this directory, which is made if need be, and not in memory. */
    public Builder directory(Path directory) {
      settings.directory(directory);
      return this;
    }

    /**
     * Names the metadata keys of each entry's start and end, so that a filter on them narrows the
     * search at no cost. Their values are numbers in any one unit, and either may be missing. Give
     * one key twice for points in time. A directory keeps the keys that it was made with.
     */
    public Builder interval(String startKey, String endKey) {
      settings.interval(startKey, endKey);
      return this;
    }

    /** As {@link #decay(double, DoubleSupplier)}, for intervals in epoch milliseconds. */
    public Builder decay(Duration halfLife) {
      settings.decay(halfLife);
      return this;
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
      settings.decay(halfLife, now);
      return this;
    }

    /**
     * Sets whether a request's {@linkplain EmbeddingSearchRequest#query query} counts. If so, its
     * words rank the entries by BM25, under the same filter, and that ranking is fused with the one
     * by embeddings. A score then tells an entry's places: each first place is worth 0.5.
     *
     * <p>The first time that a directory is opened so, all its entries are indexed again.
     */
    public Builder hybrid(boolean hybrid) {
      settings.hybrid(hybrid);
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
      return new UnifiedGraphEmbeddingStore(
          settings.open(new Similarity(UnifiedGraphEmbeddingStore::relevance, false)));
    }
  }
}
