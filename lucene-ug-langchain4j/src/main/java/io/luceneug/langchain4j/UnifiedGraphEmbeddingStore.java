package io.luceneug.langchain4j;

import static io.luceneug.embedded.Arguments.given;

import dev.langchain4j.data.document.Metadata;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An embedded store, in memory or in a directory, whose entries can be valid for an interval.
 *
 * <pre>{@code
 * try (var store =
 *     UnifiedGraphEmbeddingStore.builder().directory(path).interval("from", "to").build()) {
 *   store.add(embedding, TextSegment.from(text, new Metadata().put("from", 10).put("to", 20)));
 *   store.asOf(15).search(EmbeddingSearchRequest.builder().queryEmbedding(question).build());
 * }
 * }</pre>
 *
 * <p>A filter selects exactly the entries whose metadata {@link Filter#test} accepts. The search
 * among them is approximate, and its scores are those of LangChain4j's in-memory store. An entry
 * replaces any with the same id and tenant.
 *
 * <p>Each call changes all that it was asked to, or nothing, and the next search sees the change.
 * In a directory, a change survives the process once its call returns, and a power cut once {@link
 * #commit} or {@link #close} does.
 *
 * <p>{@link #forTenant}, {@link #asOf} and {@link #changedBetween} return <em>views</em> of some of
 * the entries, and {@link #collapseBy}, {@link #withDecayOrigin(double)} and {@link #withoutDecay}
 * views that search in another way. Views chain in any order. Closing one closes the store.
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
    store.add(entries(ids, embeddings, segments));
  }

  private List<Entry> entries(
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
    return entries;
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

  /** Removes every entry of the store or view. An empty store takes embeddings of any dimension. */
  @Override
  public void removeAll() {
    store.clear();
  }

  /**
   * Returns the entry with this id, if there is one, as a match with a score of 1.
   *
   * @throws IllegalArgumentException if several tenants have one, and this is no tenant's view
   */
  public Optional<EmbeddingMatch<TextSegment>> get(String id) {
    return store.get(id).map(translation::match);
  }

  /** Counts the entries. */
  public long count() {
    return store.count(null);
  }

  /** Counts the entries that a filter selects. */
  public long count(Filter filter) {
    return store.count(filters.read(given(filter, "filter")));
  }

  /**
   * Returns the entries as they are now, in no order, as {@link #get} would. The stream reads them
   * one at a time, and sees no later change. Close it, since it holds on to the store's files.
   */
  public Stream<EmbeddingMatch<TextSegment>> scan() {
    return store.scan(null).map(translation::match);
  }

  /** As {@link #scan()}, for the entries that a filter selects. */
  public Stream<EmbeddingMatch<TextSegment>> scan(Filter filter) {
    return store.scan(filters.read(given(filter, "filter"))).map(translation::match);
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
   * Replaces all of an entry's metadata, its interval too, and keeps its text and embedding. It
   * stays with its tenant.
   *
   * @throws IllegalArgumentException if there is no such entry, it has no text segment, or the
   *     metadata names another tenant or would give a key two versions at one time
   */
  public void updateMetadata(String id, Metadata metadata) {
    store.updateMetadata(id, translation.values(id, given(metadata, "metadata")));
  }

  /**
   * Sets the end of an entry's interval, and keeps the rest of the entry.
   *
   * @param end an {@code Integer}, {@code Long}, {@code Float} or {@code Double}
   * @throws IllegalArgumentException if there is no such entry, it has no text segment, it starts
   *     after {@code end}, or its key would have two versions at one time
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
   * ended before. No search, and no crash, comes between the two. For facts that may arrive late,
   * or that have several entries, use {@link #putVersion(String, Number, List, List)}.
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
   * Makes these entries a key's version from some time on, in one atomic step. The version that was
   * valid then ends there, and the new one inherits its end. If none was, the new one lasts until
   * the next begins. A version with the same start is replaced, and no entries only end the old
   * one.
   *
   * <p>The store gives each entry the {@linkplain Builder#versionKey version key}, the start and
   * the end. Each tenant has versions of its own.
   *
   * @return the entries' new ids
   * @throws IllegalArgumentException if an entry has another key, start or end, or the entries are
   *     of several tenants
   * @throws IllegalStateException if the store has no version key
   */
  public List<String> putVersion(
      String key, Number from, List<Embedding> embeddings, List<TextSegment> segments) {
    List<String> ids = generateIds(given(embeddings, "embeddings").size());
    store.putVersion(key, from, entries(ids, embeddings, given(segments, "segments")));
    return ids;
  }

  /**
   * As {@link #putVersion(String, Number, List, List)}, for entries with ids of your own. Their
   * scores are ignored.
   *
   * @throws IllegalArgumentException also if a version that is not replaced has one of the ids
   */
  public void putVersion(String key, Number from, List<EmbeddingMatch<TextSegment>> entries) {
    store.putVersion(
        key, from, given(entries, "entries").stream().map(translation::entry).toList());
  }

  /**
   * Returns the entries of all a key's versions, by their starts and then their ids, as {@link
   * #get} would.
   *
   * @throws IllegalStateException if the store has no version key
   */
  public List<EmbeddingMatch<TextSegment>> history(String key) {
    return store.history(key).stream().map(translation::match).toList();
  }

  /**
   * Returns a view whose every call, by id or by filter, meets only one tenant's entries. It gives
   * the {@linkplain Builder#tenantKey tenant key} to those that it adds, and refuses any that names
   * another tenant.
   *
   * @throws IllegalArgumentException if the name is blank, or this is a view of another tenant
   * @throws IllegalStateException if the store has no tenant key
   */
  public UnifiedGraphEmbeddingStore forTenant(String tenant) {
    return new UnifiedGraphEmbeddingStore(store.forTenant(tenant));
  }

  /**
   * Returns a view of the entries with start ≤ time &lt; end, where a missing side is open. It
   * finds, counts, changes and removes only those, but may add any. Its decay counts ages from that
   * time, unless it has {@linkplain #withDecayOrigin(double) an origin}.
   *
   * @throws IllegalStateException if the store has no interval keys, or one for both endpoints
   */
  public UnifiedGraphEmbeddingStore asOf(Number time) {
    return new UnifiedGraphEmbeddingStore(store.asOf(time));
  }

  /**
   * Returns a view, like {@link #asOf}, of the entries that began or ended at {@code from} or
   * later, and before {@code until}.
   *
   * @throws IllegalArgumentException if {@code from} is after {@code until}
   * @throws IllegalStateException if the store has no interval keys
   */
  public UnifiedGraphEmbeddingStore changedBetween(Number from, Number until) {
    return new UnifiedGraphEmbeddingStore(store.changedBetween(from, until));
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

  /**
   * Removes the entries that have an end before a time. One without an end stays.
   *
   * @return how many it removed
   * @throws IllegalStateException if the store has no interval keys
   */
  public long removeEndedBefore(Number time) {
    return store.removeEndedBefore(time);
  }

  /**
   * Writes a whole store into a folder, which a builder can then open as its directory. It has
   * every call that returned before this one began, and no half of any. Other calls go on
   * meanwhile. A snapshot that was not finished is refused on opening.
   *
   * <p>A tenant's view writes only that tenant's entries. No other view narrows a snapshot.
   *
   * @throws IllegalArgumentException if the folder is neither new nor empty
   */
  public void snapshot(Path folder) {
    store.snapshot(folder);
  }

  /**
   * Erases from the store's files all that is left of removed and replaced entries, of any tenant.
   * It rewrites each segment that had one, deletes the journals that were set aside as damaged, and
   * commits. Searches go on meanwhile, and changes wait.
   *
   * <p>It does not wait for an open {@link #scan()}, which goes on to give all that it began with.
   * The system frees the deleted files when that is closed. Windows cannot delete them until then,
   * so there the purge fails.
   */
  public void purge() {
    store.purge();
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

    /**
     * Names the metadata key of each entry's tenant, for {@link
     * UnifiedGraphEmbeddingStore#forTenant}. Its values are strings, numbers or UUIDs. An id is
     * then unique only within its tenant. Outside a tenant's view, a removal by id takes it from
     * every tenant, and any other call by an id that several have is refused.
     *
     * <p>The first time that a directory is opened with the key, its entries are indexed again,
     * with the embeddings that they have. From then on it keeps the key.
     */
    public Builder tenantKey(String key) {
      settings.tenantKey(key);
      return this;
    }

    /**
     * Names the metadata key whose value the versions of one thing have in common, for {@code
     * putVersion} and {@link UnifiedGraphEmbeddingStore#history}. It needs an {@link #interval}.
     * The entries with one value and one interval are a version, and any call is refused that would
     * make two valid at one time. A directory takes and keeps the key as it does a {@link
     * #tenantKey}.
     */
    public Builder versionKey(String key) {
      settings.versionKey(key);
      return this;
    }

    /**
     * Names the embedding model, so that the directory is not searched with another by mistake. A
     * directory keeps the first name that it is opened with, and refuses any other.
     */
    public Builder modelName(String name) {
      settings.modelName(name);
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
     * Sets whether the decay counts an entry's age from its start, so that an old one fades though
     * it is still valid. One without a start then scores 0.
     */
    public Builder decayFromStart(boolean fromStart) {
      settings.decayFromStart(fromStart);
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
     *     format, one with other keys or another model, or a broken copy of one
     * @throws IllegalStateException if another store has the directory open, or a setting lacks
     *     another that it needs
     */
    public UnifiedGraphEmbeddingStore build() {
      return new UnifiedGraphEmbeddingStore(
          settings.open(new Similarity(UnifiedGraphEmbeddingStore::relevance, false)));
    }
  }
}
