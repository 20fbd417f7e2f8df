package io.luceneug.bench.index;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Fingerprint;
import io.luceneug.bench.schema.Schema;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Keeps indexes and their build times between runs, under a key of their contents and options. */
public final class IndexCache {
  /** When an index whose inputs and options are unchanged is built again. */
  public enum Rebuild {
    /** When the code that wrote it has changed. */
    STALE,
    /** Once in this run, to time the build afresh. */
    ALWAYS,
    /** Not at all, for work on the search alone. */
    NEVER
  }

  private final Path root;
  private final Rebuild rebuild;
  private final Set<Path> builtInThisRun = new HashSet<>();

  public IndexCache(Path root, Rebuild rebuild) {
    this.root = root;
    this.rebuild = rebuild;
  }

  /** Opens the index, building it first if need be. The caller closes it. */
  public Index open(Corpus corpus, Schema schema, int segments) throws IOException {
    String key =
        new Fingerprint().add(corpus.fingerprint()).add(schema.name()).add(segments).finish();
    Path entry = Files.createDirectories(root.resolve(key));
    Path index = entry.resolve("index");
    Path receipt = entry.resolve("build.json");
    try (FileChannel lock = FileChannel.open(entry.resolve("lock"), CREATE, WRITE)) {
      lock.lock(); // Another run may be building the same index. Closing the channel unlocks.
      Build build = Files.isDirectory(index) ? read(receipt) : null;
      if (build == null || !isReusable(build, schema, entry)) {
        // The receipt goes first and comes back last, so an interrupted build is never reused.
        Files.deleteIfExists(receipt);
        IOUtils.rm(index);
        build = Indexer.build(corpus, schema, segments, index);
        Files.writeString(receipt, new Gson().toJson(build));
        builtInThisRun.add(entry);
      }
      return Index.open(index, build);
    }
  }

  private boolean isReusable(Build build, Schema schema, Path entry) throws IOException {
    return switch (rebuild) {
      case STALE -> schema.codeVersion().equals(build.codeVersion());
      case ALWAYS -> builtInThisRun.contains(entry);
      case NEVER -> true;
    };
  }

  private static @Nullable Build read(Path receipt) throws IOException {
    try {
      return Files.exists(receipt)
          ? new Gson().fromJson(Files.readString(receipt), Build.class)
          : null;
    } catch (JsonParseException cutShort) {
      return null;
    }
  }
}
