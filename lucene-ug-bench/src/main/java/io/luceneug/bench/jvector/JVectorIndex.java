package io.luceneug.bench.jvector;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.Gson;
import io.github.jbellis.jvector.disk.RandomAccessReader;
import io.github.jbellis.jvector.disk.ReaderSupplier;
import io.github.jbellis.jvector.disk.ReaderSupplierFactory;
import io.github.jbellis.jvector.disk.SimpleWriter;
import io.github.jbellis.jvector.graph.GraphIndexBuilder;
import io.github.jbellis.jvector.graph.ImmutableGraphIndex;
import io.github.jbellis.jvector.graph.ListRandomAccessVectorValues;
import io.github.jbellis.jvector.graph.OnHeapGraphIndex;
import io.github.jbellis.jvector.graph.RandomAccessVectorValues;
import io.github.jbellis.jvector.graph.disk.OnDiskGraphIndex;
import io.github.jbellis.jvector.graph.diversity.VamanaDiversityProvider;
import io.github.jbellis.jvector.graph.similarity.BuildScoreProvider;
import io.github.jbellis.jvector.quantization.PQVectors;
import io.github.jbellis.jvector.quantization.ProductQuantization;
import io.github.jbellis.jvector.vector.VectorSimilarityFunction;
import io.github.jbellis.jvector.vector.VectorizationProvider;
import io.github.jbellis.jvector.vector.types.VectorFloat;
import io.github.jbellis.jvector.vector.types.VectorTypeSupport;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Fingerprint;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.progress.CpuClock;
import io.luceneug.bench.progress.Progress;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import me.tongfei.progressbar.ProgressBar;

/**
 * JVector's graph of some vectors, and their product-quantized codes, all on the heap. It knows
 * nothing of intervals.
 *
 * @param build of the graph alone. Its size is that of JVector's file for the disk
 */
public record JVectorIndex(
    RandomAccessVectorValues vectors,
    VectorSimilarityFunction similarity,
    ImmutableGraphIndex graph,
    PQVectors codes,
    Build build) {
  public static final String NAME = "JVector";
  static final VectorTypeSupport TYPES = VectorizationProvider.getInstance().getVectorTypeSupport();

  /** The degree and beam of stock HNSW's base layer, with JVector's usual overflow and alpha. */
  private static final int DEGREE = 32;

  private static final int BUILD_BEAM = 100;
  private static final float OVERFLOW = 1.2f;
  private static final float ALPHA = 1.2f;

  /** A byte for four dimensions, as in this library's narrower rows. */
  private static final int DIMENSIONS_PER_CODE_BYTE = 4;

  private static final int CENTROIDS = 256;

  private static final String GRAPH = "graph";
  private static final String CODES = "codes";
  private static final String RECEIPT = "build.json";

  /** Loads the index of a corpus's vectors from the work folder, building it first if need be. */
  public static JVectorIndex open(Corpus corpus, Path workFolder) throws IOException {
    VectorSimilarityFunction similarity =
        switch (corpus.similarity()) {
          case EUCLIDEAN -> VectorSimilarityFunction.EUCLIDEAN;
          case COSINE -> VectorSimilarityFunction.COSINE;
          case DOT_PRODUCT, MAXIMUM_INNER_PRODUCT -> VectorSimilarityFunction.DOT_PRODUCT;
        };
    var fingerprint = new Fingerprint().add(similarity.name());
    List<VectorFloat<?>> rows = new ArrayList<>();
    for (int row = 0; row < corpus.size(); row++) {
      float[] vector = corpus.vectors().get(row);
      fingerprint.add(vector);
      rows.add(TYPES.createFloatVector(vector));
    }
    var vectors = new ListRandomAccessVectorValues(rows, corpus.vectors().dimension());
    var scores = BuildScoreProvider.randomAccessScoreProvider(vectors, similarity);

    Path folder =
        Files.createDirectories(workFolder.resolve("jvector").resolve(fingerprint.finish()));
    try (FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE)) {
      lock.lock(); // Another run may be building the same index. Closing the channel unlocks.
      if (!Files.exists(folder.resolve(RECEIPT))) {
        write(build(corpus.name(), vectors, scores), vectors, folder);
      }
    }
    try (ReaderSupplier graphFile = ReaderSupplierFactory.open(folder.resolve(GRAPH));
        RandomAccessReader graph = graphFile.get();
        ReaderSupplier codesFile = ReaderSupplierFactory.open(folder.resolve(CODES));
        RandomAccessReader codes = codesFile.get()) {
      return new JVectorIndex(
          vectors,
          similarity,
          OnHeapGraphIndex.load(
              graph, vectors.dimension(), OVERFLOW, new VamanaDiversityProvider(scores, ALPHA)),
          PQVectors.load(codes),
          new Gson().fromJson(Files.readString(folder.resolve(RECEIPT)), Build.class));
    }
  }

  private record Built(
      OnHeapGraphIndex graph, double wallSeconds, double cpuSeconds, PQVectors codes) {}

  private static Built build(
      String corpus, RandomAccessVectorValues vectors, BuildScoreProvider scores) {
    try (var oneThread = new ForkJoinPool(1);
        ProgressBar bar = Progress.start("Indexing " + corpus + ": " + NAME, vectors.size())) {
      return CompletableFuture.supplyAsync(
              () -> buildOn(oneThread, vectors, scores, bar), oneThread)
          .join();
    }
  }

  /** Runs on the pool's only thread, so that its CPU time is that of the whole build. */
  private static Built buildOn(
      ForkJoinPool pool,
      RandomAccessVectorValues vectors,
      BuildScoreProvider scores,
      ProgressBar bar) {
    long wallStart = System.nanoTime();
    double cpuStart = CpuClock.seconds();
    var builder =
        GraphIndexBuilder.builder(scores, vectors.dimension(), DEGREE)
            .withBeamWidth(BUILD_BEAM)
            .withNeighborOverflow(OVERFLOW)
            .withAlpha(ALPHA)
            .withSimdExecutor(pool)
            .withParallelExecutor(pool)
            .build();
    for (int row = 0; row < vectors.size(); row++) {
      builder.addGraphNode(row, vectors.getVector(row));
      bar.step();
    }
    builder.cleanup();
    double wallSeconds = (System.nanoTime() - wallStart) / 1e9;
    double cpuSeconds = CpuClock.seconds() - cpuStart;

    var quantizer =
        ProductQuantization.compute(
            vectors,
            Math.ceilDiv(vectors.dimension(), DIMENSIONS_PER_CODE_BYTE),
            Math.min(CENTROIDS, vectors.size()),
            false,
            -1,
            pool,
            pool);
    return new Built(
        (OnHeapGraphIndex) builder.getGraph(),
        wallSeconds,
        cpuSeconds,
        quantizer.encodeAll(vectors, pool));
  }

  /** The receipt comes last, so an interrupted build is never reused. */
  private static void write(Built built, RandomAccessVectorValues vectors, Path folder)
      throws IOException {
    Path onDisk = folder.resolve("measured");
    OnDiskGraphIndex.write(built.graph, vectors, onDisk);
    long bytes = Files.size(onDisk);
    Files.delete(onDisk);
    try (var graph =
            new DataOutputStream(
                new BufferedOutputStream(Files.newOutputStream(folder.resolve(GRAPH))));
        var codes = new SimpleWriter(folder.resolve(CODES))) {
      built.graph.save(graph);
      built.codes.write(codes);
    }
    long raw = (long) vectors.size() * vectors.dimension() * Float.BYTES;
    var build =
        new Build(
            NAME,
            "",
            Build.Turn.ALONE,
            vectors.size(),
            1,
            built.wallSeconds,
            built.cpuSeconds,
            bytes,
            raw,
            Build.Log.SILENT);
    Files.writeString(folder.resolve(RECEIPT), new Gson().toJson(build));
  }
}
