package io.luceneug.embedded.index;

import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.schema.EntryReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Decodes a snapshot's entries one at a time. It is a user of the snapshot until it ends. */
final class EntryCursor implements Spliterator<Entry> {
  private final Snapshot snapshot;
  private final Iterator<Entry> recent;
  private final Weight weight;
  private final Iterator<LeafReaderContext> leaves;
  private DocIdSetIterator docs = DocIdSetIterator.empty();
  private @Nullable EntryReader entries;
  private boolean isUser = true;
  private boolean isExhausted;

  /** Gives the recent entries, and then the live matches of the weight. */
  EntryCursor(Snapshot snapshot, Iterator<Entry> recent, Weight weight) {
    this.snapshot = snapshot;
    this.recent = recent;
    this.weight = weight;
    leaves = snapshot.searcher().getLeafContexts().iterator();
  }

  @Override
  public boolean tryAdvance(Consumer<? super Entry> action) {
    Entry entry;
    try {
      entry = next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (entry != null) {
      action.accept(entry);
    }
    return entry != null;
  }

  private synchronized @Nullable Entry next() throws IOException {
    if (isExhausted) {
      return null;
    }
    if (!isUser) {
      throw new IllegalStateException("the scan is closed");
    }
    if (recent.hasNext()) {
      return recent.next();
    }
    while (entries == null || docs.nextDoc() == DocIdSetIterator.NO_MORE_DOCS) {
      if (!leaves.hasNext()) {
        isExhausted = true;
        close();
        return null;
      }
      LeafReaderContext leaf = leaves.next();
      docs = Snapshot.liveMatches(weight, leaf);
      entries = new EntryReader(leaf.reader());
    }
    return entries.read(docs.docID());
  }

  synchronized void close() {
    if (isUser) {
      isUser = false;
      snapshot.close();
    }
  }

  /** To split, it would have to gather entries on the heap. */
  @Override
  public @Nullable Spliterator<Entry> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return NONNULL | IMMUTABLE;
  }
}
