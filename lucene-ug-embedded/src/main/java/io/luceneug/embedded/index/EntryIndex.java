package io.luceneug.embedded.index;

import io.luceneug.embedded.disk.Backup;
import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.disk.SegmentFiles;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.schema.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a store, for any number of threads. Changes take turns, and a read sees all that
 * were finished when it began. Only a read after a change makes a new snapshot, and only one after
 * many changes flushes a segment.
 */
public final class EntryIndex implements AutoCloseable {
  private final WriterThread thread;

  /** Held by a caller for the whole of a change, which may first read. */
  private final Lock turn = new ReentrantLock();

  // Used on the writer's thread alone.
  private final EntryWriter writer;
  private final UnseenChanges unseen = new UnseenChanges();

  // Written on the writer's thread alone.
  private volatile @Nullable Snapshot latest;
  private volatile boolean stale = true;
  private boolean closed;

  private EntryIndex(WriterThread thread, EntryWriter writer) {
    this.thread = thread;
    this.writer = writer;
  }

  /**
   * Opens or creates the index.
   *
   * @param folder null for one in memory
   * @param setup what it must have, beside whatever it has already
   */
  public static EntryIndex open(@Nullable Path folder, Setup setup) {
    var thread = new WriterThread();
    try {
      return new EntryIndex(thread, thread.call(() -> EntryWriter.open(folder, setup)));
    } catch (Throwable e) {
      thread.shutDown();
      throw e;
    }
  }

  public MetadataKeys keys() {
    return writer.keys();
  }

  /** That of every embedding, or 0 before the first. */
  public int dimension() {
    return writer.dimension();
  }

  /** Reads on the caller's thread. */
  public <T> T read(IOFunction<Snapshot, T> reading) {
    return read(false, reading);
  }

  /** Reads a snapshot that has no {@linkplain Snapshot#recent recent} entries. */
  public <T> T readFlushed(IOFunction<Snapshot, T> reading) {
    return read(true, reading);
  }

  private <T> T read(boolean flushed, IOFunction<Snapshot, T> reading) {
    Snapshot shared = stale ? null : latest;
    try (Snapshot snapshot =
        shared != null
                && !shared.isWorn()
                && (!flushed || shared.recent().isEmpty())
                && shared.tryShare()
            ? shared
            : thread.call(() -> shareFresh(flushed))) {
      return reading.apply(snapshot);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Snapshot shareFresh(boolean flushed) throws IOException {
    if (flushed) {
      unseen.askForFlush();
    }
    Snapshot snapshot = fresh();
    if (!snapshot.tryShare()) {
      throw new AssertionError("the index is a user of its latest snapshot");
    }
    return snapshot;
  }

  private Snapshot fresh() throws IOException {
    checkOpen();
    Snapshot old = latest;
    Snapshot snapshot;
    if (old == null || old.isWorn() || unseen.needFlush()) {
      DirectoryReader reader = writer.newReader(old == null ? null : old.reader());
      snapshot = new Snapshot(reader, Overlay.NONE, writer.keys(), writer.dimension(), thread);
      unseen.flushed();
    } else if (stale) {
      snapshot = old.then(unseen.changes(), writer.dimension());
      unseen.overlaid();
    } else {
      return old;
    }
    latest = snapshot;
    stale = false;
    if (old != null) {
      old.retire();
    }
    return snapshot;
  }

  public void apply(Change change) {
    inTurn(() -> write(change));
  }

  private void write(Change change) throws IOException {
    if (!change.added().isEmpty() || !change.removed().isEmpty()) {
      if (bringsAnotherDimension(change) && fresh().dimension() == 0) {
        // Lucene holds a field to the dimension of its deleted documents too.
        clearAll();
      }
      writer.apply(change);
      stale = true;
      unseen.record(change);
    }
  }

  private boolean bringsAnotherDimension(Change change) {
    return !change.added().isEmpty()
        && writer.dimension() != 0
        && writer.dimension() != change.added().getFirst().vector().length;
  }

  /**
   * Removes the entries that a reading gives, with no other change in between. The reading is on
   * the caller's thread, since it may run a user's filter.
   *
   * @return their number
   */
  public long remove(IOFunction<Snapshot, List<Address>> addresses) {
    turn.lock();
    try {
      List<Address> found = read(addresses);
      apply(Change.removing(found));
      return found.size();
    } finally {
      turn.unlock();
    }
  }

  /** Applies the change that a reading gives, with no other change in between. */
  public void update(IOFunction<Snapshot, Change> plan) {
    inTurn(() -> write(plan.apply(fresh())));
  }

  public void clear() {
    inTurn(this::clearAll);
  }

  private void clearAll() throws IOException {
    writer.clear();
    askForFlush();
  }

  public void commit() {
    inTurn(
        () -> {
          writer.commit();
          askForFlush();
        });
  }

  /** Erases all that is left of removed entries. Reads go on meanwhile, and changes wait. */
  public void purge() {
    turn.lock();
    try {
      while (!onThread(() -> writer.purgeSome(this::reopen))) {
        writer.awaitMerges();
      }
    } finally {
      turn.unlock();
    }
  }

  private DirectoryReader reopen() throws IOException {
    askForFlush();
    return fresh().reader();
  }

  /** Makes a folder a store with every change so far, by copying files. */
  public void backUp(Path folder) {
    writeBackup(
        folder,
        target -> {
          try (SegmentFiles files = onThread(writer::openFiles)) {
            files.commitTo(target);
          }
        });
  }

  /** Makes a folder a store of some entries, by indexing them again. */
  public void backUp(Path folder, Iterator<Entry> entries) {
    writeBackup(folder, target -> writer.commitTo(target, entries));
  }

  /**
   * A thread of its own keeps the work from the caller's interrupts, and from holding up changes.
   */
  private void writeBackup(Path folder, IOConsumer<Directory> committer) {
    thread.run(this::checkOpen);
    var copier = new WriterThread();
    try {
      copier.run(() -> Backup.write(folder, committer));
    } finally {
      copier.shutDown();
    }
  }

  /** Returns the size of all the files, on disk or in memory. */
  public long bytes() {
    return onThread(writer::bytes);
  }

  public long journalBytes() {
    return onThread(writer::journalBytes);
  }

  /** Counts the segments that a search visits. */
  public int segments() {
    return read(snapshot -> snapshot.reader().leaves().size());
  }

  private <T> T onThread(IOSupplier<T> task) {
    return thread.call(
        () -> {
          checkOpen();
          return task.get();
        });
  }

  private void askForFlush() {
    stale = true;
    unseen.askForFlush();
  }

  private void inTurn(IORunnable change) {
    turn.lock();
    try {
      thread.run(
          () -> {
            checkOpen();
            change.run();
          });
    } finally {
      turn.unlock();
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the store is closed");
    }
  }

  /** Reads that have begun keep their snapshots, and finish. */
  @Override
  public void close() {
    try {
      thread.run(this::closeFiles);
    } finally {
      thread.shutDown();
    }
  }

  private void closeFiles() throws IOException {
    if (!closed) {
      closed = true;
      askForFlush();
      Snapshot last = latest;
      latest = null;
      IOUtils.close(last == null ? null : last::retire, writer);
    }
  }
}
