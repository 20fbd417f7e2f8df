package io.luceneug.embedded.index;

import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.schema.EntryReader.Decoding;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilteredDocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The entries as they were between two changes: those that its searcher finds, and a few {@link
 * #recent} ones. Each user of a snapshot closes it once.
 */
public final class Snapshot implements AutoCloseable {
  /** After about this many reads, an overlay has cost them as much as a flush would. */
  private static final int MOST_READS_OF_OVERLAY = 200;

  private final DirectoryReader reader;
  private final Overlay overlay;
  private final IndexSearcher searcher;
  private final MetadataKeys keys;
  private final int dimension;
  private final Executor writerThread;
  private final AtomicInteger users = new AtomicInteger(1);
  private final AtomicInteger readsOfOverlay = new AtomicInteger();
  private final Map<Term, Integer> counts = new ConcurrentHashMap<>();

  /** Takes over one reference to the reader. */
  Snapshot(
      DirectoryReader reader,
      Overlay overlay,
      MetadataKeys keys,
      int dimension,
      Executor writerThread)
      throws IOException {
    this.reader = reader;
    this.overlay = overlay;
    this.keys = keys;
    this.writerThread = writerThread;
    searcher = new IndexSearcher(HidingReader.of(reader, overlay.hidden()));
    // A user's own filter may answer differently each time.
    searcher.setQueryCache(null);
    boolean isEmpty = searcher.getIndexReader().numDocs() == 0 && overlay.added().isEmpty();
    this.dimension = isEmpty ? 0 : dimension;
  }

  /** Returns a snapshot with more changes, on the same reader. */
  Snapshot then(List<Change> changes, int newDimension) throws IOException {
    var next =
        new Snapshot(reader, overlay.then(changes, reader, keys), keys, newDimension, writerThread);
    reader.incRef();
    return next;
  }

  /** Whether so many have read it that its overlay should go into a segment. */
  boolean isWorn() {
    return readsOfOverlay.get() > MOST_READS_OF_OVERLAY;
  }

  /** The entries that are in no segment yet. */
  public Collection<Entry> recent() {
    return overlay.added().values();
  }

  public @Nullable Entry find(Address address) throws IOException {
    Entry recent = overlay.added().get(address);
    return recent != null
        ? recent
        : find(new TermQuery(Schema.identity(address, keys)), entry -> true);
  }

  DirectoryReader reader() {
    return reader;
  }

  public IndexSearcher searcher() {
    return searcher;
  }

  public MetadataKeys keys() {
    return keys;
  }

  public @Nullable IntervalKeys intervalKeys() {
    return keys.interval();
  }

  /** That of every embedding, or 0 if there is none. */
  public int dimension() {
    return dimension;
  }

  /** Whether every document, deleted or not, has a term. The answer is kept, so ask of few. */
  public boolean allHave(Term term) throws IOException {
    return count(term) == reader.maxDoc();
  }

  /** Whether any document has a term, as {@link #allHave}. */
  public boolean anyHas(Term term) throws IOException {
    return count(term) > 0;
  }

  private int count(Term term) throws IOException {
    Integer count = counts.get(term);
    if (count == null) {
      count = reader.docFreq(term);
      counts.put(term, count);
    }
    return count;
  }

  /** Does something with a document, given its number in its segment. */
  public interface DocumentAction {
    void accept(int doc) throws IOException;
  }

  /**
   * Visits some documents, whose numbers it sorts, with an action that is made for each segment.
   */
  public void forEachDocument(int[] docs, IOFunction<LeafReaderContext, DocumentAction> actions)
      throws IOException {
    Arrays.sort(docs);
    List<LeafReaderContext> leaves = reader.leaves();
    int i = 0;
    while (i < docs.length) {
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(docs[i], leaves));
      DocumentAction action = actions.apply(leaf);
      for (; i < docs.length && docs[i] - leaf.docBase < leaf.reader().maxDoc(); i++) {
        action.accept(docs[i] - leaf.docBase);
      }
    }
  }

  /** Visits the documents that match a query, with an action that is made for each segment. */
  public void forEachDocument(Query query, IOFunction<LeafReaderContext, DocumentAction> actions)
      throws IOException {
    Weight weight = weight(query);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      DocIdSetIterator docs = liveMatches(weight, leaf);
      if (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        DocumentAction action = actions.apply(leaf);
        do {
          action.accept(docs.docID());
        } while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS);
      }
    }
  }

  /** Passes on the entries of some documents, whose numbers it sorts. */
  public void forEach(int[] docs, Consumer<Entry> action) throws IOException {
    forEachDocument(docs, leaf -> decoder(leaf, EntryReader::read, action));
  }

  /** Passes on the indexed entries that match a query. */
  public void forEach(Query query, Decoding decoding, Consumer<Entry> action) throws IOException {
    forEachDocument(query, leaf -> decoder(leaf, decoding, action));
  }

  private static DocumentAction decoder(
      LeafReaderContext leaf, Decoding decoding, Consumer<Entry> action) throws IOException {
    var entries = new EntryReader(leaf.reader());
    return doc -> action.accept(decoding.read(entries, doc));
  }

  /** Returns the first indexed entry that matches a query and passes a test, or null. */
  public @Nullable Entry find(Query query, Predicate<Entry> test) throws IOException {
    Weight weight = weight(query);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      DocIdSetIterator docs = liveMatches(weight, leaf);
      EntryReader entries = null;
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        entries = entries == null ? new EntryReader(leaf.reader()) : entries;
        Entry entry = entries.read(docs.docID());
        if (test.test(entry)) {
          return entry;
        }
      }
    }
    return null;
  }

  /**
   * Returns some recent entries and then the indexed ones that match a query, lazily. The stream is
   * one more user of the snapshot, until it ends or is closed.
   */
  public Stream<Entry> stream(Collection<Entry> first, Query query) throws IOException {
    var cursor = new EntryCursor(this, first.iterator(), weight(query));
    users.incrementAndGet();
    return StreamSupport.stream(cursor, false).onClose(cursor::close);
  }

  private Weight weight(Query query) throws IOException {
    return searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  static DocIdSetIterator liveMatches(Weight weight, LeafReaderContext leaf) throws IOException {
    Scorer scorer = weight.scorer(leaf);
    Bits live = leaf.reader().getLiveDocs();
    return new FilteredDocIdSetIterator(
        scorer == null ? DocIdSetIterator.empty() : scorer.iterator()) {
      @Override
      protected boolean match(int doc) {
        return live == null || live.get(doc);
      }
    };
  }

  /** Adds a user, unless the last has gone. */
  boolean tryShare() {
    if (!overlay.isEmpty()) {
      readsOfOverlay.incrementAndGet();
    }
    return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  /** Ends the index's own use, on the writer's thread. */
  void retire() {
    release(Runnable::run);
  }

  @Override
  public void close() {
    release(writerThread);
  }

  private void release(Executor closer) {
    if (users.decrementAndGet() == 0) {
      // Closing a reader may delete files. The next writer deletes any that it could not.
      closer.execute(() -> IOUtils.closeWhileHandlingException(reader::decRef));
    }
  }
}
