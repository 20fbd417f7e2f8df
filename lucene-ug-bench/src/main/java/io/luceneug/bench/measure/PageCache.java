package io.luceneug.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Drops single files from Linux's page cache, which needs no privileges, and counts disk reads. */
public final class PageCache {
  private static final Path COUNTERS = Path.of("/proc/self/io");
  private static final String READ_BYTES = "read_bytes:";

  /** This system, or this file system, cannot measure cold reads. */
  public static final class UnavailableException extends IOException {
    private static final long serialVersionUID = 1;

    UnavailableException(String cause) {
      super(cause);
    }
  }

  private PageCache() {}

  /** Returns the bytes that this process has had fetched from storage, readahead included. */
  static long bytesRead() throws IOException {
    if (Files.isReadable(COUNTERS)) {
      for (String line : Files.readAllLines(COUNTERS)) {
        if (line.startsWith(READ_BYTES)) {
          return Long.parseLong(line.substring(READ_BYTES.length()).strip());
        }
      }
    }
    throw new UnavailableException("this system does not count disk reads in " + COUNTERS);
  }

  /** Drops the files' pages, except those that are dirty or that some process has mapped. */
  static void evict(List<Path> files) throws IOException {
    for (Path file : files) {
      Process dd;
      try {
        dd =
            new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0", "status=none")
                .redirectErrorStream(true)
                .start();
      } catch (IOException e) {
        throw new UnavailableException("GNU dd could not be started: " + e.getMessage());
      }
      try (var output = dd.getInputStream()) {
        String message = new String(output.readAllBytes(), UTF_8).strip();
        if (dd.waitFor() != 0) {
          throw new UnavailableException("dd could not evict " + file + ": " + message);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("while evicting " + file);
      }
    }
  }

  /** Checks that each file, once evicted, is really read from storage. */
  static void requireEvictable(List<Path> files) throws IOException {
    bytesRead(); // Fails first on a system that is not Linux.
    evict(files);
    for (Path file : files) {
      try (FileChannel channel = FileChannel.open(file)) {
        long before = bytesRead();
        if (channel.read(ByteBuffer.allocate(1), channel.size() / 2) > 0 && bytesRead() == before) {
          throw new UnavailableException(
              file
                  + " is not read from disk after its eviction. Another process may have it mapped,"
                  + " or its file system, like tmpfs, may not allow it: name another with --work");
        }
      }
    }
  }
}
