package io.luceneug.awkward;

import static com.carrotsearch.randomizedtesting.generators.RandomPicks.randomFrom;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Interval;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** An index whose data and options are drawn at random, beside what each document holds. */
final class AwkwardIndex implements Closeable {
  private static final List<Integer> DIMENSIONS = List.of(1, 2, 3, 8, 16, 33, 64, 128, 300, 768);
  private static final int DEFAULT_BITS = -1;

  /** With no codes, even a small graph is walked; so that is drawn more often. */
  private static final List<Integer> BITS =
      List.of(DEFAULT_BITS, DEFAULT_BITS, 0, 0, 1, 2, 4, 7, 8);

  private static final int LEAST_SIZE = 500;

  /** A document takes about as long to index as this many more dimensions would. */
  private static final int DIMENSIONS_PER_DOCUMENT = 64;

  final int dimension;
  final Cloud cloud;
  final Space space;
  final Spans shape;
  final Interval.Kind kind;
  final List<Space.Point> points = new ArrayList<>();
  final List<Span> spans = new ArrayList<>();
  final IndexSearcher searcher;

  private final Directory directory;
  private final int bits;
  private final boolean forcesGraphs;
  private final int flushes;
  private final boolean merges;

  /**
   * Takes over the directory.
   *
   * @param mostDocuments the greatest size, which only vectors of few dimensions reach
   */
  AwkwardIndex(Directory directory, int mostDocuments, Random random) throws IOException {
    this.directory = directory;
    dimension = randomFrom(random, DIMENSIONS);
    cloud = Cloud.any(dimension, random);
    VectorSimilarityFunction similarity = randomFrom(random, VectorSimilarityFunction.values());
    space =
        random.nextInt(4) == 0
            ? new Space(VectorEncoding.BYTE, similarity, randomFrom(random, List.of(3, 30)))
            : new Space(
                VectorEncoding.FLOAT32, similarity, randomFrom(random, List.of(0.02, 1., 1., 1e3)));
    shape = Spans.any(random);
    kind = random.nextBoolean() ? Interval.Kind.LONG : Interval.Kind.DOUBLE;
    bits = randomFrom(random, BITS);
    forcesGraphs = random.nextBoolean();
    flushes = random.nextBoolean() ? 1 : 2 + random.nextInt(5);
    merges = flushes > 1 && random.nextBoolean();

    double most = mostDocuments / (1 + (double) dimension / DIMENSIONS_PER_DOCUMENT);
    int size = Math.max(LEAST_SIZE, (int) Cloud.logUniform(most / 16, most, random));
    for (int doc = 0; doc < size; doc++) {
      float[] vector = cloud.draw().apply(doc / (double) size);
      points.add(space.fit(vector));
      spans.add(shape.next(new float[] {(float) Math.tanh(vector[0]) / 5}, random));
    }
    write();
    searcher = new IndexSearcher(DirectoryReader.open(directory));
  }

  private void write() throws IOException {
    UnifiedGraphVectorsFormat.Builder format = UnifiedGraphVectorsFormat.builder();
    if (bits != DEFAULT_BITS) {
      format.quantizationBits(bits);
    }
    if (forcesGraphs) {
      format.tinySegmentThreshold(0);
    }
    // This policy keeps the documents in order, so their ids are their places in the lists.
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new UnifiedGraphCodec(format.build()))
            .setRAMBufferSizeMB(256)
            .setMergePolicy(new LogDocMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < points.size(); doc++) {
        writer.addDocument(space.fields(points.get(doc), spans.get(doc).toInterval(kind)));
        if ((doc + 1) % Math.ceilDiv(points.size(), flushes) == 0) {
          writer.flush();
        }
      }
      if (merges) {
        writer.forceMerge(1);
      }
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d x %d, %s, %s %s x%s, %s, bits=%s forcesGraphs=%b flushes=%d merges=%b",
        points.size(),
        dimension,
        cloud.name(),
        space.encoding(),
        space.similarity(),
        space.scale(),
        shape,
        bits == DEFAULT_BITS ? "default" : bits,
        forcesGraphs,
        flushes,
        merges);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(searcher.getIndexReader(), directory);
  }
}
