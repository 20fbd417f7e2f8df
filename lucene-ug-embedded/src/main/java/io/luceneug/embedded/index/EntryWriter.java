package io.luceneug.embedded.index;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.disk.Journal;
import io.luceneug.embedded.disk.Manifest;
import io.luceneug.embedded.disk.SegmentFiles;
import io.luceneug.embedded.disk.StoreDirectory;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.entry.Vectors;
import io.luceneug.embedded.schema.Schema;
import io.luceneug.embedded.schema.Setup;
import io.luceneug.interval.Interval;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Applies changes to the index, each wholly or not at all, and keeps them across a crash. It is for
 * one thread, though any may ask for its setup and dimension, or wait for its merges.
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

  /** Long enough for the merges of small segments, which are most of them. */
  private static final Duration PATIENCE_WITH_MERGES = Duration.ofSeconds(1);

  private final @Nullable Path folder;
  private final StoreDirectory directory;
  private final IndexWriter writer;
  private final Merges merges;
  private final Setup setup;
  private volatile int dimension;
  private long journalNumber;
  private @Nullable Journal journal;
  private @Nullable Throwable failure;

  private EntryWriter(
      @Nullable Path folder,
      StoreDirectory directory,
      IndexWriter writer,
      Merges merges,
      Manifest manifest,
      Setup setup) {
    this.folder = folder;
    this.directory = directory;
    this.writer = writer;
    this.merges = merges;
    this.setup = setup;
    dimension = manifest.dimension();
    journalNumber = manifest.journal();
  }

  /** As {@link EntryIndex#open}. */
  static EntryWriter open(@Nullable Path folder, Setup asked) throws IOException {
    if (folder != null && Files.isRegularFile(folder)) {
      throw new IllegalArgumentException(folder + " is a file, and a store needs a directory");
    }
    StoreDirectory directory = StoreDirectory.open(folder);
    String place = String.valueOf(folder);
    IndexWriter writer = null;
    try {
      // Before the writer tidies up files that may not be ours, and again under its lock.
      Setup expected = Manifest.read(directory, asked, place).setup().with(asked, place);
      expected.keys().checkTheyFit();
      IndexWriterConfig config = config(expected);
      var merges = new Merges(config);
      writer = lock(directory, config, place);
      Manifest manifest = Manifest.read(directory, asked, place);
      Setup setup = manifest.setup().with(asked, place);
      var opened = new EntryWriter(folder, directory, writer, merges, manifest, setup);
      opened.recover(manifest);
      merges.resume(writer);
      return opened;
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(writer == null ? null : writer::rollback, directory);
      throw e;
    }
  }

  private static IndexWriterConfig config(Setup setup) {
    UnifiedGraphVectorsFormat.Builder format = UnifiedGraphVectorsFormat.builder();
    if (setup.keys().tenant() != null) {
      format.partitionBy(Schema.TENANT);
    }
    return new IndexWriterConfig(Schema.ANALYZER)
        .setCodec(new UnifiedGraphCodec(format.build()))
        .setMergePolicy(new UnifiedGraphMergePolicy())
        .setRAMBufferSizeMB(BUFFER_MB);
  }

  private static IndexWriter lock(Directory directory, IndexWriterConfig config, String place)
      throws IOException {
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

  private void recover(Manifest found) throws IOException {
    if (folder == null) {
      return;
    }
    Journal left = new Journal(folder, journalNumber);
    if (found.isCurrent()) {
      left.checkExists();
    }
    // A crash may have come between a commit and the deletion of its journal.
    new Journal(folder, journalNumber - 1).delete();
    journal = left;
    if (!left.isEmpty()) {
      // Under a new tenant key, the calls of the past would replace other entries than they did.
      left.replay(change -> index(change, found.setup()));
    }
    var upgrade = new Upgrade(found, setup);
    if (upgrade.isNeeded()) {
      upgrade.run(writer);
    }
    if (!left.isEmpty() || upgrade.isNeeded()) {
      commit();
    }
  }

  MetadataKeys keys() {
    return setup.keys();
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
      orGiveUp(() -> index(change, setup));
      return;
    }
    try {
      current.append(change);
      orGiveUp(() -> index(change, setup));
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
    IntervalKeys keys = keys().interval();
    int expected = dimension;
    for (Entry entry : change.added()) {
      int actual = entry.vector().length;
      expected = expected == 0 ? actual : expected;
      if (actual != expected) {
        throw Entry.refuse(entry.id(), "its embedding " + Vectors.wrongDimension(actual, expected));
      }
      if (keys != null) {
        Interval unused = keys.intervalOf(entry);
      }
    }
  }

  private void index(Change change, Setup under) throws IOException {
    for (Address address : change.removed()) {
      writer.deleteDocuments(Schema.identity(address, under.keys()));
    }
    for (Entry entry : change.added()) {
      writer.updateDocument(Schema.identity(entry, under.keys()), Schema.document(entry, under));
      dimension = entry.vector().length;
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
    var next = new Journal(folder, journalNumber + 1);
    writer.setLiveCommitData(manifest(journalNumber + 1).toUserData().entrySet());
    orGiveUp(next::create);
    orGiveUp(writer::commit);
    journal = next;
    journalNumber++;
    IOUtils.closeWhileHandlingException(old::delete);
  }

  private Manifest manifest(long nextJournal) {
    return new Manifest(setup, dimension, nextJournal, true);
  }

  /** Opens the files of every change so far, as those of a new store. */
  SegmentFiles openFiles() throws IOException {
    checkHealthy();
    return SegmentFiles.open(writer, manifest(Journal.FIRST));
  }

  /** Commits some entries to another directory, as a new store with the same setup. */
  void commitTo(Directory target, Iterator<Entry> entries) throws IOException {
    var other =
        new IndexWriter(target, config(setup).setMergeScheduler(new SerialMergeScheduler()));
    try {
      int theirDimension = 0;
      while (entries.hasNext()) {
        Entry entry = entries.next();
        other.addDocument(Schema.document(entry, setup));
        theirDimension = entry.vector().length;
      }
      other.setLiveCommitData(
          new Manifest(setup, theirDimension, Journal.FIRST, true).toUserData().entrySet());
      other.commit();
    } finally {
      other.rollback();
    }
  }

  /**
   * Takes the next step of a purge, which begins a merge or ends the purge. No change may come
   * between the steps.
   *
   * @param reopen returns a reader of every change so far, and lets go of the one before it
   * @return whether nothing of a removed entry is left. If not, {@link #awaitMerges} and call again
   */
  boolean purgeSome(IOSupplier<DirectoryReader> reopen) throws IOException {
    checkHealthy();
    // A running merge may be copying entries that were removed after it began.
    if (merges.mergeThreadCount() > 0) {
      return false;
    }
    List<String> files = List.of(directory.listAll());
    String segment = PurgeMerge.nextSegment(reopen.get());
    // Each commit frees the segment of the step before, so one segment's room is enough.
    commit();
    if (segment != null) {
      merges.purge(writer, segment);
    } else if (folder != null) {
      directory.erase(files, journalNumber);
    }
    return segment == null;
  }

  /** Waits until no merge runs, and keeps an interrupt for later. */
  void awaitMerges() {
    merges.sync();
  }

  long bytes() throws IOException {
    return directory.bytes();
  }

  long journalBytes() {
    return journal == null ? 0 : journal.size();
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
            merges.finish(
                writer, journal.size() > 0 ? this::commit : () -> {}, PATIENCE_WITH_MERGES);
          }
        };
    IOUtils.close(finish, writer::rollback, journal, directory);
  }
}
