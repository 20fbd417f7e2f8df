package io.luceneug.embedded.index;

import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;

/**
 * The changes that came after a reader. They spare a search after a small change from flushing a
 * segment, which costs as much as dozens of searches.
 *
 * @param added the entries that the reader lacks
 * @param hidden its documents that have been removed or replaced
 */
record Overlay(Map<Address, Entry> added, List<Integer> hidden) {
  static final Overlay NONE = new Overlay(Map.of(), List.of());

  boolean isEmpty() {
    return added.isEmpty() && hidden.isEmpty();
  }

  /** Returns this overlay of the reader, followed by more changes. */
  Overlay then(List<Change> changes, DirectoryReader reader, MetadataKeys keys) throws IOException {
    var next = new Overlay(new HashMap<>(added), new ArrayList<>(hidden));
    for (Change change : changes) {
      for (Address address : change.removed()) {
        next.remove(address, reader, keys);
      }
      for (Entry entry : change.added()) {
        Address address = keys.addressOf(entry);
        next.remove(address, reader, keys);
        next.added.put(address, entry);
      }
    }
    return next;
  }

  private void remove(Address address, DirectoryReader reader, MetadataKeys keys)
      throws IOException {
    if (added.remove(address) != null) {
      return;
    }
    for (LeafReaderContext leaf : reader.leaves()) {
      PostingsEnum docs = leaf.reader().postings(Schema.identity(address, keys), PostingsEnum.NONE);
      while (docs != null && docs.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        hidden.add(leaf.docBase + docs.docID());
      }
    }
  }
}
