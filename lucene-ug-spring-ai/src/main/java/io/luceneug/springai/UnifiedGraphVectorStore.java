package io.luceneug.springai;

import static io.luceneug.embedded.Arguments.given;
import static org.springframework.ai.vectorstore.SimpleVectorStore.EmbeddingMath.dotProduct;
import static org.springframework.ai.vectorstore.observation.VectorStoreObservationContext.Operation.ADD;
import static org.springframework.ai.vectorstore.observation.VectorStoreObservationContext.Operation.DELETE;

import io.luceneug.embedded.EmbeddedStore;
import io.luceneug.embedded.StoreSettings;
import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.Values;
import io.luceneug.embedded.search.Request;
import io.luceneug.embedded.search.Similarity;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.document.Document;
import org.springframework.ai.document.DocumentMetadata;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingOptions;
import org.springframework.ai.observation.conventions.VectorStoreSimilarityMetric;
import org.springframework.ai.vectorstore.AbstractVectorStoreBuilder;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.filter.FilterExpressionTextParser;
import org.springframework.ai.vectorstore.observation.AbstractObservationVectorStore;
import org.springframework.ai.vectorstore.observation.DefaultVectorStoreObservationConvention;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationContext;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationConvention;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationDocumentation;
import org.springframework.util.function.SingletonSupplier;

/**
 * An embedded store, in memory or in a directory, whose documents can be valid for an interval.
 *
 * <pre>{@code
 * try (var store =
 *     UnifiedGraphVectorStore.builder(model).directory(path).interval("from", "to").build()) {
 *   store.add(List.of(new Document(text, Map.of("from", "2018-03-01", "to", "2023-09-01"))));
 *   store.asOf("2021-05-01").similaritySearch(question);
 * }
 * }</pre>
 *
 * <p>Filters and scores are those of Spring AI's {@code SimpleVectorStore}, but the search is
 * approximate. Times compare as times, whether they are objects or strings, and a list equals
 * whatever one of its elements does. A document replaces any with the same id and tenant.
 *
 * <p>To a filter, a missing key is less than any value. So {@code to < x} also selects the
 * documents that have no end, unless it is joined with {@code to IS NOT NULL}. A delete is refused
 * if one of its comparisons suits none of the values that its key has.
 *
 * <p>Each call changes all that it was asked to, or nothing, and the next search sees the change.
 * In a directory, a change survives the process once its call returns, and a power cut once {@link
 * #commit} or {@link #close} does.
 *
 * <p>{@link #forTenant}, {@link #asOf} and {@link #changedBetween} return <em>views</em> of some of
 * the documents, and {@link #collapseBy}, {@link #withDecayOrigin(double)} and {@link
 * #withoutDecay} views that search in another way. Views chain in any order. Closing one closes the
 * store.
 *
 * <p>It is safe on many threads. Bad input throws {@link IllegalArgumentException}, a closed store
 * {@link IllegalStateException}, and a failing disk {@link java.io.UncheckedIOException}.
 */
public class UnifiedGraphVectorStore extends AbstractObservationVectorStore
    implements AutoCloseable {
  private static final String DATABASE_SYSTEM = "lucene-ug";
  private static final String UPDATE = "update";
  private static final VectorStoreObservationConvention DEFAULT_CONVENTION =
      new DefaultVectorStoreObservationConvention();

  private final EmbeddedStore store;
  private final ObservationRegistry registry;
  private final @Nullable VectorStoreObservationConvention convention;

  /** The user's builder may change, and a new one loads a tokenizer, so views share a copy. */
  private final Supplier<Builder> builderOfViews;

  /** It is not private, nor the class final, so that Spring can make a proxy of the bean. */
  UnifiedGraphVectorStore(
      Builder builder, EmbeddedStore store, @Nullable Supplier<Builder> builderOfViews) {
    super(builder);
    this.store = store;
    registry = builder.getObservationRegistry();
    convention = builder.getCustomObservationConvention();
    this.builderOfViews =
        builderOfViews != null ? builderOfViews : SingletonSupplier.of(this::copyOfBuilder)::obtain;
  }

  private Builder copyOfBuilder() {
    return new Builder(embeddingModel)
        .observationRegistry(registry)
        .customObservationConvention(convention)
        .batchingStrategy(batchingStrategy);
  }

  /** Returns a builder, all of whose settings are optional. */
  public static Builder builder(EmbeddingModel embeddingModel) {
    return new Builder(embeddingModel);
  }

  @Override
  public void doAdd(List<Document> documents) {
    store.add(embed(documents));
  }

  /**
   * Adds documents with embeddings that you have already, one for each, and does not call the
   * model. They must be that model's, since it embeds the queries.
   */
  public void add(List<Document> documents, List<float[]> embeddings) {
    observation(ADD.value())
        .observe(() -> store.add(entries(checkTexts(documents), given(embeddings, "embeddings"))));
  }

  private List<Entry> embed(List<Document> documents) {
    return checkTexts(documents).isEmpty()
        ? List.of()
        : entries(
            documents,
            embeddingModel.embed(documents, EmbeddingOptions.builder().build(), batchingStrategy));
  }

  private static List<Document> checkTexts(List<Document> documents) {
    for (Document document : given(documents, "documents")) {
      if (!given(document, "a document").isText()) {
        throw Entry.refuse(document.getId(), "it holds media, and the store keeps only text");
      }
    }
    return documents;
  }

  private static List<Entry> entries(List<Document> documents, List<float[]> embeddings) {
    if (documents.size() != embeddings.size()) {
      throw new IllegalArgumentException(
          "there are %s documents and %s embeddings; each document needs one"
              .formatted(documents.size(), embeddings.size()));
    }
    List<Entry> entries = new ArrayList<>();
    Iterator<float[]> vectors = embeddings.iterator();
    for (Document document : documents) {
      entries.add(
          Entry.copyOf(
              document.getId(), vectors.next(), document.getText(), document.getMetadata()));
    }
    return entries;
  }

  @Override
  public void doDelete(List<String> ids) {
    store.remove(given(ids, "ids"));
  }

  @Override
  protected void doDelete(Filter.Expression filter) {
    store.remove(read(filter));
  }

  private Condition read(Filter.Expression filter) {
    return new ExpressionReader(store.keys()).read(given(filter, "filter"));
  }

  @Override
  public List<Document> doSimilaritySearch(SearchRequest request) {
    Filter.Expression filter = given(request, "request").getFilterExpression();
    Condition condition = filter == null ? null : read(filter);
    var search =
        new Request(
            embeddingModel.embed(request.getQuery()),
            request.getQuery(),
            request.getTopK(),
            request.getSimilarityThreshold(),
            condition);
    return store.search(search).stream().map(hit -> document(hit.entry(), hit.score())).toList();
  }

  /** {@code SimpleVectorStore}'s arithmetic, with 0 for a zero vector where that would throw. */
  private static double cosine(float[] vector, float[] target) {
    double norms = Math.sqrt(dotProduct(target, target)) * Math.sqrt(dotProduct(vector, vector));
    return norms > 0 && Double.isFinite(norms) ? dotProduct(target, vector) / norms : 0;
  }

  private static Document document(Entry entry, @Nullable Double score) {
    Map<String, Object> metadata = new HashMap<>();
    entry.metadata().forEach((key, value) -> metadata.put(key, Values.copyOf(value)));
    if (score != null) {
      metadata.put(DocumentMetadata.DISTANCE.value(), 1 - score);
    }
    String text = Objects.requireNonNullElse(entry.text(), "");
    return Document.builder().id(entry.id()).text(text).metadata(metadata).score(score).build();
  }

  /** Its dimensions are the store's own, since a model may need a remote call to tell them. */
  @Override
  public VectorStoreObservationContext.Builder createObservationContextBuilder(String operation) {
    VectorStoreObservationContext.Builder context =
        VectorStoreObservationContext.builder(DATABASE_SYSTEM, operation)
            .similarityMetric(VectorStoreSimilarityMetric.COSINE.value());
    int dimension = store.dimension();
    return dimension == 0 ? context : context.dimensions(dimension);
  }

  /** Returns an observation of one of the store's own calls, like those of the framework's. */
  private Observation observation(String operation) {
    return VectorStoreObservationDocumentation.AI_VECTOR_STORE.observation(
        convention,
        DEFAULT_CONVENTION,
        createObservationContextBuilder(operation)::build,
        registry);
  }

  /**
   * Returns the document with this id, if there is one.
   *
   * @throws IllegalArgumentException if several tenants have one, and this is no tenant's view
   */
  public Optional<Document> get(String id) {
    return find(id).map(entry -> document(entry, null));
  }

  /** As {@link #get}, for a copy of the document's embedding. */
  public Optional<float[]> embeddingOf(String id) {
    return find(id).map(entry -> entry.vector().clone());
  }

  private Optional<Entry> find(String id) {
    return observation("get").observe(() -> store.get(id));
  }

  /** Counts the documents. */
  public long count() {
    return observation("count").observe(() -> store.count(null));
  }

  /** Counts the documents that a filter selects. */
  public long count(Filter.Expression filter) {
    return observation("count").observe(() -> store.count(read(filter)));
  }

  /** As {@link #count(Filter.Expression)}, for a filter in Spring AI's text form. */
  public long count(String filter) {
    return count(parse(filter));
  }

  private static Filter.Expression parse(String filter) {
    return new FilterExpressionTextParser().parse(given(filter, "filter"));
  }

  /**
   * Returns the documents as they are now, in no order. The stream reads them one at a time, and
   * sees no later change. Close it, since it holds on to the store's files.
   */
  public Stream<Document> scan() {
    return observation("scan").observe(() -> store.scan(null)).map(entry -> document(entry, null));
  }

  /** As {@link #scan()}, for the documents that a filter selects. */
  public Stream<Document> scan(Filter.Expression filter) {
    return observation("scan")
        .observe(() -> store.scan(read(filter)))
        .map(entry -> document(entry, null));
  }

  /** As {@link #scan(Filter.Expression)}, for a filter in Spring AI's text form. */
  public Stream<Document> scan(String filter) {
    return scan(parse(filter));
  }

  /**
   * Replaces all of a document's metadata, its interval too, and keeps its text and embedding. It
   * stays with its tenant.
   *
   * @throws IllegalArgumentException if there is no such document, or the metadata names another
   *     tenant or would give a key two versions at one time
   */
  public void updateMetadata(String id, Map<String, Object> metadata) {
    observation(UPDATE).observe(() -> store.updateMetadata(id, metadata));
  }

  /**
   * Sets the end of a document's interval, and keeps the rest of it, with its embedding.
   *
   * @param end any value that an {@linkplain Builder#interval endpoint} may be
   * @throws IllegalArgumentException if there is no such document, it starts after {@code end}, or
   *     its key would have two versions at one time
   * @throws IllegalStateException if the store has no interval keys
   */
  public void closeInterval(String id, Object end) {
    observation(UPDATE).observe(() -> store.closeInterval(id, end));
  }

  /**
   * Sets both endpoints of a document's interval, as {@link #closeInterval} sets one. Null removes
   * an endpoint's key from the metadata.
   */
  public void moveInterval(String id, @Nullable Object start, @Nullable Object end) {
    observation(UPDATE).observe(() -> store.moveInterval(id, start, end));
  }

  /**
   * Adds a successor to a document, and ends the document where the successor starts, unless it has
   * ended before. No search, and no crash, comes between the two. For facts that may arrive late,
   * or that have several documents, use {@link #putVersion}.
   *
   * @throws IllegalArgumentException if there is no such document, or the successor has its id, has
   *     no start, or starts before it does
   * @throws IllegalStateException if the store has no interval keys, or one for both endpoints
   */
  public void supersede(String id, Document successor) {
    List<Document> added = List.of(given(successor, "successor"));
    observation(ADD.value()).observe(() -> store.supersede(id, embed(added).getFirst()));
  }

  /**
   * Makes these documents a key's version from some time on, in one atomic step. The version that
   * was valid then ends there, and the new one inherits its end. If none was, the new one lasts
   * until the next begins. A version with the same start is replaced, and an empty list only ends
   * the old one.
   *
   * <p>The store gives each document the {@linkplain Builder#versionKey version key}, the start and
   * the end. Each tenant has versions of its own.
   *
   * @param from any value that an {@linkplain Builder#interval endpoint} may be
   * @throws IllegalArgumentException if a document has another key, start or end, or the id of one
   *     in a version that is not replaced, or if the documents are of several tenants
   * @throws IllegalStateException if the store has no version key
   */
  public void putVersion(String key, Object from, List<Document> documents) {
    observation(ADD.value()).observe(() -> store.putVersion(key, from, embed(documents)));
  }

  /**
   * Returns the documents of all a key's versions, by their starts and then their ids.
   *
   * @throws IllegalStateException if the store has no version key
   */
  public List<Document> history(String key) {
    return observation("history").observe(() -> store.history(key)).stream()
        .map(entry -> document(entry, null))
        .toList();
  }

  /**
   * Returns a view whose every call, by id or by filter, meets only one tenant's documents. It
   * gives the {@linkplain Builder#tenantKey tenant key} to those that it adds, and refuses any that
   * names another tenant.
   *
   * @throws IllegalArgumentException if the name is blank, or this is a view of another tenant
   * @throws IllegalStateException if the store has no tenant key
   */
  public UnifiedGraphVectorStore forTenant(String tenant) {
    return view(store.forTenant(tenant));
  }

  /**
   * Returns a view of the documents with start ≤ time &lt; end, where a missing side is open. It
   * finds, counts, changes and removes only those, but may add any. Its decay counts ages from that
   * time, unless it has {@linkplain #withDecayOrigin(double) an origin}.
   *
   * @throws IllegalStateException if the store has no interval keys, or one for both endpoints
   */
  public UnifiedGraphVectorStore asOf(Object time) {
    return view(store.asOf(time));
  }

  /**
   * Returns a view, like {@link #asOf}, of the documents that began or ended at {@code from} or
   * later, and before {@code until}.
   *
   * @throws IllegalArgumentException if {@code from} is after {@code until}
   * @throws IllegalStateException if the store has no interval keys
   */
  public UnifiedGraphVectorStore changedBetween(Object from, Object until) {
    return view(store.changedBetween(from, until));
  }

  /**
   * Returns a view whose searches give only the best document for each value of a metadata key. A
   * document without the key is a group of its own.
   */
  public UnifiedGraphVectorStore collapseBy(String key) {
    return view(store.collapseBy(key));
  }

  /**
   * Returns a view whose decay counts ages from an origin, and not from the present.
   *
   * @param origin in the unit of the interval's values
   * @throws IllegalStateException if there is no decay
   */
  public UnifiedGraphVectorStore withDecayOrigin(double origin) {
    return view(store.withDecayOrigin(origin));
  }

  /** As {@link #withDecayOrigin(double)}, for intervals of times or epoch milliseconds. */
  public UnifiedGraphVectorStore withDecayOrigin(Instant origin) {
    return view(store.withDecayOrigin(origin));
  }

  /** Returns a view whose searches pay no heed to age. */
  public UnifiedGraphVectorStore withoutDecay() {
    return view(store.withoutDecay());
  }

  private UnifiedGraphVectorStore view(EmbeddedStore view) {
    return new UnifiedGraphVectorStore(builderOfViews.get(), view, builderOfViews);
  }

  /**
   * Removes the documents that have an end before a time. One without an end stays.
   *
   * @return how many it removed
   * @throws IllegalStateException if the store has no interval keys
   */
  public long removeEndedBefore(Object time) {
    return observation(DELETE.value()).observe(() -> store.removeEndedBefore(time));
  }

  /**
   * Writes a whole store into a folder, which a builder can then open as its directory. It has
   * every call that returned before this one began, and no half of any. Other calls go on
   * meanwhile. A snapshot that was not finished is refused on opening.
   *
   * <p>A tenant's view writes only that tenant's documents. No other view narrows a snapshot.
   *
   * @throws IllegalArgumentException if the folder is neither new nor empty
   */
  public void snapshot(Path folder) {
    observation("snapshot").observe(() -> store.snapshot(folder));
  }

  /**
   * Erases from the store's files all that is left of removed and replaced documents, of any
   * tenant. It rewrites each segment that had one, deletes the journals that were set aside as
   * damaged, and commits. Searches go on meanwhile, and changes wait.
   *
   * <p>It does not wait for an open {@link #scan()}, which goes on to give all that it began with.
   * The system frees the deleted files when that is closed. Windows cannot delete them until then,
   * so there the purge fails.
   */
  public void purge() {
    observation("purge").observe(() -> store.purge());
  }

  /** Syncs every change so far to the disk, so that it survives a power cut. */
  public void commit() {
    observation("commit").observe(store::commit);
  }

  /** Returns the store for its gauges, whose reading is no call to observe. */
  EmbeddedStore embedded() {
    return store;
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
  public static final class Builder extends AbstractVectorStoreBuilder<Builder> {
    private final StoreSettings settings = new StoreSettings();

    private Builder(EmbeddingModel embeddingModel) {
      super(embeddingModel);
    }

    /** Keeps the store in this directory, which is made if need be, and not in memory. */
    public Builder directory(Path directory) {
      settings.directory(directory);
      return this;
    }

    /**
     * Names the metadata keys of each document's start and end, so that a filter on them narrows
     * the search at no cost. Give one key twice for points in time. A directory keeps the keys that
     * it was made with.
     *
     * <p>An endpoint is a number, an {@link Instant}, a {@link java.util.Date} or a date or
     * date-time as ISO 8601 or SQL writes it, or is missing. A time counts as its epoch
     * milliseconds, in UTC unless it has a zone.
     */
    public Builder interval(String startKey, String endKey) {
      settings.interval(startKey, endKey);
      return this;
    }

    /**
     * Names the metadata key of each document's tenant, for {@link
     * UnifiedGraphVectorStore#forTenant}. Its values are strings, numbers or UUIDs. An id is then
     * unique only within its tenant. Outside a tenant's view, a removal by id takes it from every
     * tenant, and any other call by an id that several have is refused.
     *
     * <p>The first time that a directory is opened with the key, its documents are indexed again,
     * with the embeddings that they have. From then on it keeps the key.
     */
    public Builder tenantKey(String key) {
      settings.tenantKey(key);
      return this;
    }

    /**
     * Names the metadata key whose value the versions of one thing have in common, for {@code
     * putVersion} and {@link UnifiedGraphVectorStore#history}. It needs an {@link #interval}. The
     * documents with one value and one interval are a version, and any call is refused that would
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

    /** As {@link #decay(double, DoubleSupplier)}, for intervals of times or epoch milliseconds. */
    public Builder decay(Duration halfLife) {
      settings.decay(halfLife);
      return this;
    }

    /**
     * Halves a document's score for each half-life between its interval and the present. One that
     * is valid now keeps its score. Searches rank by that product, and hold it to their threshold.
     *
     * @param halfLife in the unit of the interval's values
     * @param now gives the present in that unit, once for each search
     */
    public Builder decay(double halfLife, DoubleSupplier now) {
      settings.decay(halfLife, now);
      return this;
    }

    /**
     * Sets whether the decay counts a document's age from its start, so that an old one fades
     * though it is still valid. One without a start then scores 0.
     */
    public Builder decayFromStart(boolean fromStart) {
      settings.decayFromStart(fromStart);
      return this;
    }

    /**
     * Sets whether a query's words count too. If so, they rank the documents by BM25, under the
     * same filter, and that ranking is fused with the one by embeddings. A score then tells a
     * document's places: each first place is worth 0.5.
     *
     * <p>The first time that a directory is opened so, all its documents are indexed again, though
     * not embedded again.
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
    @Override
    public UnifiedGraphVectorStore build() {
      EmbeddedStore store = settings.open(new Similarity(UnifiedGraphVectorStore::cosine, true));
      return new UnifiedGraphVectorStore(this, store, null);
    }
  }
}
