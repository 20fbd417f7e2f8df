package io.luceneug.embedded.disk;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.jspecify.annotations.Nullable;

/**
 * A store's files. Lucene keeps those of an old segment for as long as a reader has it, which may
 * be a scan that is never closed. So a purge deletes them itself, and the reader goes on with the
 * files that it has open.
 */
public final class StoreDirectory extends FilterDirectory {
  private static final Pattern JOURNAL = Pattern.compile(Journal.PREFIX + "[0-9]+");
  private static final Pattern DAMAGED_JOURNAL = Pattern.compile(Journal.DAMAGED_PREFIX + JOURNAL);

  private StoreDirectory(Directory in) {
    super(in);
  }

  /** Opens a folder, which is made if need be, or keeps the files in memory if there is none. */
  public static StoreDirectory open(@Nullable Path folder) throws IOException {
    return new StoreDirectory(
        folder == null ? new ByteBuffersDirectory() : FSDirectory.open(folder));
  }

  /** Whether a store would take a file of this name for its own, and might delete it. */
  static boolean isOfAStore(String name) {
    return IndexFileNames.CODEC_FILE_PATTERN.matcher(name).matches()
        || name.startsWith(IndexFileNames.SEGMENTS)
        || JOURNAL.matcher(name).matches();
  }

  /** Returns the size of all the files. */
  public long bytes() throws IOException {
    long bytes = 0;
    for (String name : listAll()) {
      try {
        bytes += fileLength(name);
      } catch (NoSuchFileException | FileNotFoundException expected) {
        // A merge has deleted it since it was listed.
      }
    }
    return bytes;
  }

  /**
   * Deletes those of the named files that are the store's, unless the last commit needs them.
   * Damaged journals go too.
   *
   * @param names listed while no merge ran, since no commit has a running merge's files yet
   * @param journal the number of the one that follows the last commit
   */
  public void erase(List<String> names, long journal) throws IOException {
    Set<String> needed = new HashSet<>(SegmentInfos.readLatestCommit(this).files(true));
    needed.add(Journal.PREFIX + journal);
    for (String name : names) {
      if ((isOfAStore(name) || DAMAGED_JOURNAL.matcher(name).matches()) && !needed.contains(name)) {
        deleteFile(name);
      }
    }
    syncMetaData();
    Set<String> left = getPendingDeletions();
    if (!left.isEmpty()) {
      throw new IOException(
          "the system would not delete %s, as Windows does not while a file is read; end every scan and snapshot, and purge again"
              .formatted(left));
    }
  }

  @Override
  public void deleteFile(String name) throws IOException {
    try {
      in.deleteFile(name);
    } catch (NoSuchFileException expected) {
      // Of Lucene and a purge, the other came first.
    }
  }
}
