package io.luceneug.bench.index;

import io.luceneug.bench.schema.Schema;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.index.IndexWriterConfig;

/** How an index came by its segments. Every schema gets the same documents in the same order. */
public sealed interface Layout {
  Layout ONE_SEGMENT = new Segments(1);
  Layout TEN_SEGMENTS = new Segments(10);
  Layout LIVE = new Live();

  /** Tells this layout from every other. Part of the cache key. */
  String name();

  IndexWriterConfig config(Schema schema);

  /** How many documents {@link #write} adds, counting replacements. */
  long writes(int rows);

  void write(Indexer indexer, int rows, ProgressBar bar) throws IOException;

  /** Segments of equal size, in the order of the rows. */
  record Segments(int count) implements Layout {
    @Override
    public String name() {
      return count == 1 ? "one segment" : count + " segments";
    }

    @Override
    public IndexWriterConfig config(Schema schema) {
      return Indexer.batchConfig(schema);
    }

    @Override
    public long writes(int rows) {
      return rows;
    }

    @Override
    public void write(Indexer indexer, int rows, ProgressBar bar) throws IOException {
      for (long segment = 0; segment < count; segment++) {
        indexer.add((int) (rows * segment / count), (int) (rows * (segment + 1) / count), bar);
        indexer.writer().flush();
      }
      // Does nothing unless a segment outgrew the writer's buffer.
      indexer.writer().forceMerge(count);
    }
  }

  /** What the writer's defaults leave after every row is added and a random tenth is replaced. */
  record Live() implements Layout {
    @Override
    public String name() {
      return "live";
    }

    @Override
    public IndexWriterConfig config(Schema schema) {
      return Indexer.liveConfig(schema);
    }

    @Override
    public long writes(int rows) {
      return (long) rows + rows / 10;
    }

    @Override
    public void write(Indexer indexer, int rows, ProgressBar bar) throws IOException {
      indexer.add(0, rows, bar);
      indexer.replace(randomTenth(rows, 0), bar);
    }
  }

  /** One segment, in which a random tenth was replaced and merged in, round after round. */
  record Churned(int rounds) implements Layout {
    @Override
    public String name() {
      return rounds + " rounds of updates";
    }

    @Override
    public IndexWriterConfig config(Schema schema) {
      return Indexer.batchConfig(schema);
    }

    @Override
    public long writes(int rows) {
      return rows + (long) rounds * (rows / 10);
    }

    @Override
    public void write(Indexer indexer, int rows, ProgressBar bar) throws IOException {
      ONE_SEGMENT.write(indexer, rows, bar);
      for (int round = 0; round < rounds; round++) {
        indexer.replace(randomTenth(rows, round), bar);
        indexer.writer().forceMerge(1);
      }
    }
  }

  private static int[] randomTenth(int rows, long seed) {
    int[] shuffled = IntArrays.shuffle(IntStream.range(0, rows).toArray(), new Random(seed));
    return Arrays.copyOf(shuffled, rows / 10);
  }
}
