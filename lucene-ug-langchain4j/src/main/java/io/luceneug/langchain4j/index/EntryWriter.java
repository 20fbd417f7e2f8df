package io.luceneug.langchain4j.index;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.interval.Interval;
import io.luceneug.langchain4j.entry.Entry;
import io.luceneug.langchain4j.entry.IntervalKeys;
import io.luceneug.langchain4j.entry.Vectors;
import io.luceneug.langchain4j.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Applies changes to the index, each wholly or not at all, and keeps them across a crash. It is for
 * one thread.
 *
 * <p>Lucene cannot take back half a change. So if one fails midway, the writer gives up all that it
 * has not committed, and the journal restores the earlier changes when the store is next opened.
 */
final class EntryWriter implements Closeable {
  /** Larger segments are searched faster. */
  private static final int BUFFER_MB = 64;

  /**
   * Bounds the time to open after a crash. It is reached just before the buffer fills, so that a
   * commit seldom flushes a small remainder.
   */
  private static final long MOST_JOURNAL_BYTES = 48L << 20;

  private final @Nullable Path folder;
  private final IndexWriter writer;
  private final @Nullable IntervalKeys keys;
  private int dimension;
  private long journalNumber;
  private @Nullable Journal journal;
  private @Nullable Throwable failure;

  private EntryWriter(@Nullable Path folder, IndexWriter writer, Manifest manifest) {
    this.folder = folder;
    this.writer = writer;
    keys = manifest.keys();
    dimension = manifest.dimension();
    journalNumber = manifest.journal();
  }

  /** Opens or creates the store in a folder, or makes one in memory if that is null. */
  static EntryWriter open(@Nullable Path folder, @Nullable IntervalKeys keys) throws IOException {
    if (folder != null && Files.isRegularFile(folder)) {
      throw new IllegalArgumentException(folder + " is a file, and a store needs a directory");
    }
    Directory directory = folder == null ? new ByteBuffersDirectory() : FSDirectory.open(folder);
    String place = String.valueOf(folder);
    IndexWriter writer = null;
    try {
      // Before the writer tidies up files that may not be ours, and again under its lock.
      Manifest.read(directory, keys, place);
      writer = lock(directory, place);
      var opened = new EntryWriter(folder, writer, Manifest.read(directory, keys, place));
      opened.recover();
      return opened;
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(writer == null ? null : writer::rollback, directory);
      throw e;
    }
  }

  private static IndexWriter lock(Directory directory, String place) throws IOException {
    var config =
        new IndexWriterConfig().setCodec(new UnifiedGraphCodec()).setRAMBufferSizeMB(BUFFER_MB);
    config.setMergePolicy(new UnifiedGraphMergePolicy(config.getMergePolicy()));
    try {
      return new IndexWriter(directory, config);
    } catch (LockObtainFailedException e) {
      throw new IllegalStateException(
          place
              + " is locked by another store, in this process or another; close that one, or share"
              + " it between threads",
          e);
    }
  }

  private void recover() throws IOException {
    if (folder == null) {
      return;
    }
    // A crash may have come between a commit and the deletion of its journal.
    new Journal(folder, journalNumber - 1).delete();
    Journal left = new Journal(folder, journalNumber);
    journal = left;
    if (left.exists()) {
      left.replay(this::index);
    }
    if (left.exists() || journalNumber == 0) {
      commit();
    }
  }

  @Nullable IntervalKeys keys() {
    return keys;
  }

  int dimension() {
    return dimension;
  }

  /**
   * Applies a change.
   *
   * @throws IllegalArgumentException if it is refused, which leaves the store as it was
   */
  void apply(Change change) throws IOException {
    checkHealthy();
    check(change);
    if (journal != null && journal.size() > MOST_JOURNAL_BYTES) {
      commit();
    }
    Journal current = journal;
    if (current == null) {
      orGiveUp(() -> index(change));
      return;
    }
    try {
      current.append(change);
      orGiveUp(() -> index(change));
      current.confirm();
    } catch (Throwable e) {
      try {
        orGiveUp(current::retract);
      } catch (IOException | RuntimeException another) {
        e.addSuppressed(another);
      }
      throw e;
    }
  }

  private void check(Change change) {
    int expected = dimension;
    for (Entry entry : change.added()) {
      int actual = entry.embedding().dimension();
      expected = expected == 0 ? actual : expected;
      if (actual != expected) {
        throw Entry.refuse(entry.id(), "its embedding " + Vectors.wrongDimension(actual, expected));
      }
      Interval unused = intervalOf(entry);
    }
  }

  private Interval intervalOf(Entry entry) {
    return keys == null ? IntervalKeys.UNBOUNDED : keys.intervalOf(entry);
  }

  private void index(Change change) throws IOException {
    for (String id : change.removed()) {
      writer.deleteDocuments(Schema.id(id));
    }
    for (Entry entry : change.added()) {
      writer.updateDocument(Schema.id(entry.id()), Schema.document(entry, intervalOf(entry)));
      dimension = entry.embedding().dimension();
    }
  }

  /** Removes every entry, and forgets their dimension. */
  void clear() throws IOException {
    checkHealthy();
    orGiveUp(writer::deleteAll);
    dimension = 0;
    commit();
  }

  /** Syncs every change so far to the disk, and begins a new journal. */
  void commit() throws IOException {
    checkHealthy();
    Journal old = journal;
    if (folder == null || old == null) {
      return;
    }
    writer.setLiveCommitData(
        new Manifest(keys, dimension, journalNumber + 1).toUserData().entrySet());
    orGiveUp(writer::commit);
    journal = new Journal(folder, ++journalNumber);
    IOUtils.closeWhileHandlingException(old::delete);
  }

  /** Returns a reader of every change so far, which may share segments with an earlier one. */
  DirectoryReader newReader(@Nullable DirectoryReader earlier) throws IOException {
    checkHealthy();
    if (earlier == null) {
      return DirectoryReader.open(writer);
    }
    DirectoryReader changed = DirectoryReader.openIfChanged(earlier, writer);
    if (changed != null) {
      return changed;
    }
    earlier.incRef();
    return earlier;
  }

  private void orGiveUp(IORunnable step) throws IOException {
    try {
      step.run();
    } catch (Throwable e) {
      failure = failure == null ? e : failure;
      IOUtils.closeWhileHandlingException(writer::rollback);
      throw e;
    }
  }

  private @Nullable Throwable failure() {
    return failure != null ? failure : writer.getTragicException();
  }

  private void checkHealthy() {
    Throwable cause = failure();
    if (cause != null) {
      String remedy = folder == null ? "" : "; close it and open it again, which loses nothing";
      throw new IllegalStateException("the store has stopped after " + cause + remedy, cause);
    }
  }

  @Override
  public void close() throws IOException {
    Closeable finish =
        () -> {
          if (journal != null && failure() == null) {
            if (journal.exists()) {
              commit();
            }
            // Waits for merges, without which a store that is opened briefly would never have any.
            writer.close();
          }
        };
    IOUtils.close(finish, writer::rollback, journal, writer.getDirectory());
  }
}
