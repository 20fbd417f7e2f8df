package io.luceneug.bench.index;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import io.luceneug.bench.progress.CpuClock;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.InfoStream;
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

  private static final String INDEX = "index";
  private static final String RECEIPT = "build.json";

  private final Path root;
  private final Rebuild rebuild;
  private final String run = UUID.randomUUID().toString();
  private int builds;

  public IndexCache(Path root, Rebuild rebuild) {
    this.root = root;
    this.rebuild = rebuild;
  }

  /** Opens the index, building it first if need be. The caller closes it. */
  public Index open(Recipe recipe) throws IOException {
    return open(recipe, false);
  }

  /** As {@link #open}, but a missing index is copied from another of the same corpus and layout. */
  public Index openCopy(Recipe recipe, Index source) throws IOException {
    IndexReader reader = source.searcher().getIndexReader();
    return open(recipe, false, (directory, log) -> SegmentCopy.write(reader, recipe, directory));
  }

  /**
   * Returns builds whose times can each be compared with the next. Unless one run made the kept
   * ones in this order, all are built again, if rebuilding is allowed.
   */
  public List<Build> buildInTurn(List<Recipe> recipes) throws IOException {
    boolean again = rebuild != Rebuild.NEVER && !wereBuiltInTurn(recipes);
    List<Build> receipts = new ArrayList<>();
    for (Recipe recipe : recipes) {
      try (Index index = open(recipe, again)) {
        receipts.add(index.build());
      }
    }
    return receipts;
  }

  private boolean wereBuiltInTurn(List<Recipe> recipes) throws IOException {
    Build last = null;
    for (Recipe recipe : recipes) {
      Build build = kept(recipe);
      if (build == null || (last != null && !build.turn().follows(last.turn()))) {
        return false;
      }
      last = build;
    }
    return true;
  }

  /** Fills an empty directory. */
  private interface Writing {
    void write(Directory directory, InfoStream log) throws IOException;
  }

  private Index open(Recipe recipe, boolean again) throws IOException {
    return open(recipe, again, (directory, log) -> Indexer.write(recipe, directory, log));
  }

  private Index open(Recipe recipe, boolean again, Writing writing) throws IOException {
    Path entry = Files.createDirectories(root.resolve(recipe.key()));
    Path index = entry.resolve(INDEX);
    try (FileChannel lock = FileChannel.open(entry.resolve("lock"), CREATE, WRITE)) {
      lock.lock(); // Another run may be building the same index. Closing the channel unlocks.
      Build build = again ? null : kept(recipe);
      if (build == null) {
        // The receipt goes first and comes back last, so an interrupted build is never reused.
        Files.deleteIfExists(entry.resolve(RECEIPT));
        IOUtils.rm(index);
        build = build(recipe, index, writing);
        Files.writeString(entry.resolve(RECEIPT), new Gson().toJson(build));
      }
      return Index.open(index, build);
    }
  }

  private Build build(Recipe recipe, Path path, Writing writing) throws IOException {
    var log = new GraphLog();
    try (Directory directory = new MMapDirectory(path)) {
      long wallStart = System.nanoTime();
      double cpuStart = CpuClock.seconds();
      writing.write(directory, log);
      double cpuSeconds = CpuClock.seconds() - cpuStart;
      double wallSeconds = (System.nanoTime() - wallStart) / 1e9;
      long bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      SegmentInfos segments = SegmentInfos.readLatestCommit(directory);
      return new Build(
          recipe.schema().name(),
          recipe.schema().codeVersion(),
          new Build.Turn(run, builds++),
          recipe.corpus().size(),
          segments.size(),
          wallSeconds,
          cpuSeconds,
          bytes,
          (long) segments.totalMaxDoc() * recipe.corpus().vectors().dimension() * Float.BYTES,
          log.summary());
    }
  }

  /** The receipt of an index that can be used as it is, or null. */
  private @Nullable Build kept(Recipe recipe) throws IOException {
    Path entry = root.resolve(recipe.key());
    Build build = Files.isDirectory(entry.resolve(INDEX)) ? read(entry.resolve(RECEIPT)) : null;
    boolean isReusable =
        build != null
            && switch (rebuild) {
              case STALE -> recipe.schema().codeVersion().equals(build.codeVersion());
              case ALWAYS -> build.turn().run().equals(run);
              case NEVER -> true;
            };
    return isReusable ? build : null;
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
