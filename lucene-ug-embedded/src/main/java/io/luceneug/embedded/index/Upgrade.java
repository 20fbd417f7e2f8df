package io.luceneug.embedded.index;

import io.luceneug.embedded.disk.Manifest;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.schema.Kind;
import io.luceneug.embedded.schema.Schema;
import io.luceneug.embedded.schema.Setup;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Bits;

/**
 * Brings a store to today's format, and to the setup that it is opened with. Lucene cannot add a
 * field's terms to a document, so each outdated one is written anew.
 */
record Upgrade(Manifest found, Setup wanted) {
  /** Versions 1 and 1.1 indexed such values as plain strings, or not at all. */
  private static final Set<Kind> NEW_KINDS = Set.of(Kind.TIME, Kind.TIME_STRING, Kind.STRING_LIST);

  boolean isNeeded() {
    return !found.isCurrent() || !wanted.equals(found.setup());
  }

  void run(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        var entries = new EntryReader(leaf.reader());
        Bits live = leaf.reader().getLiveDocs();
        for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
          if ((live == null || live.get(doc)) && isOutdated(entries.readMetadata(doc))) {
            Entry entry = entries.read(doc);
            writer.updateDocument(
                Schema.identity(entry, found.setup().keys()), Schema.document(entry, wanted));
          }
        }
      }
    }
  }

  private boolean isOutdated(Entry entry) {
    Setup old = found.setup();
    return old.hasWords() != wanted.hasWords()
        || !Objects.equals(old.keys().tenant(), wanted.keys().tenant())
        || !Objects.equals(old.keys().historyOf(entry), wanted.keys().historyOf(entry))
        || (!found.isCurrent() && hasNewKind(entry));
  }

  private boolean hasNewKind(Entry entry) {
    return entry.metadata().keySet().stream()
        .map(key -> Kind.of(Objects.requireNonNull(entry.compared(key, wanted.keys().interval()))))
        .anyMatch(NEW_KINDS::contains);
  }
}
