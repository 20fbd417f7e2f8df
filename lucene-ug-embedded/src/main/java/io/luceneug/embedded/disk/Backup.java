package io.luceneug.embedded.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/**
 * Makes a folder a store of its own, which is what users call a snapshot. Until all of it is
 * synced, the folder has a file that keeps it from being opened.
 */
public final class Backup {
  private static final String UNFINISHED = "unfinished-snapshot";

  private Backup() {}

  /**
   * Fills a folder.
   *
   * @param committer writes an index and commits it, for {@linkplain Journal#FIRST the first
   *     journal} to follow
   * @throws IllegalArgumentException if the folder is neither new nor empty
   */
  public static void write(Path folder, IOConsumer<Directory> committer) throws IOException {
    checkEmpty(folder);
    try (Directory target = FSDirectory.open(folder)) {
      Path mark = Files.createFile(folder.resolve(UNFINISHED));
      target.syncMetaData();
      try {
        new Journal(folder, Journal.FIRST).create();
        committer.accept(target);
      } catch (Throwable e) {
        IOUtils.closeWhileHandlingException(() -> freeSpace(target));
        throw e;
      }
      Files.delete(mark);
      target.syncMetaData();
    }
  }

  private static void checkEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        if (files.findAny().isEmpty()) {
          return;
        }
      }
    }
    if (Files.exists(folder)) {
      throw new IllegalArgumentException(
          folder + " is a file or has files, and a snapshot needs a new or empty folder");
    }
  }

  /** A snapshot that has filled the disk must not go on to stop the store. */
  private static void freeSpace(Directory target) throws IOException {
    IOUtils.deleteFilesIgnoringExceptions(
        target, Stream.of(target.listAll()).filter(StoreDirectory::isOfAStore).toList());
  }

  /** Refuses a folder whose snapshot is still being written, or never was to its end. */
  static void checkFinished(Directory directory, String place) throws IOException {
    if (List.of(directory.listAll()).contains(UNFINISHED)) {
      throw new IllegalArgumentException(
          place + " holds a snapshot that was not finished; delete the folder, and take another");
    }
  }
}
