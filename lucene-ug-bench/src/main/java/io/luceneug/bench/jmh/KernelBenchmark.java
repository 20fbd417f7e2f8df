package io.luceneug.bench.jmh;

import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.codes.kernel.BitPlanes;
import io.luceneug.codes.kernel.FineWeights;
import io.luceneug.codes.kernel.Kernel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time that each kernel takes for one code that is already in the processor's cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int ROWS = 32;
  private static final int CENTROIDS = 4 * Kernel.CENTROID_LANES;
  private static final int SLOTS = AdderPlan.SLOTS;

  /** Chooses the kernel. That happens once in a JVM, so each width needs a fork of its own. */
  @State(Scope.Benchmark)
  public static class Width {
    /** The plain kernel has 64. */
    @Param({"64", "128", "256", "512"})
    public int vectorBits;

    @Setup
    public void choose() {
      System.setProperty("luceneug.maxVectorBits", Integer.toString(vectorBits));
      if (Kernel.BEST.vectorBits() != vectorBits) {
        throw new IllegalStateException(
            "this JVM runs a kernel of "
                + Kernel.BEST.vectorBits()
                + " bits, not of "
                + vectorBits);
      }
    }
  }

  /** As many fine codes as a search fetches at once. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls the set-up.
  public static class Rows {
    @Param({"128", "384"})
    public int dimension;

    @Param({"2", "4"})
    public int levelBits;

    private int stride;
    private byte[] levels;
    private FineWeights weights;

    @Setup
    public void draw() {
      Random random = new Random(1);
      int chunks = Math.ceilDiv(dimension * levelBits, FineWeights.CHUNK_BYTES * Byte.SIZE);
      stride = chunks * FineWeights.CHUNK_BYTES + 2 * Float.BYTES;
      levels = new byte[ROWS * stride];
      random.nextBytes(levels);
      weights = new FineWeights(random.ints(dimension, -8, 9).toArray(), levelBits);
    }
  }

  /** A block of bit-sliced codes, and a target with normally distributed values. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls the set-up.
  public static class Block {
    @Param({"128", "384"})
    public int dimension;

    private AdderPlan plan;
    private byte[] bytes;

    @Setup
    public void draw() {
      Random random = new Random(1);
      int max = AdderPlan.MAX_WEIGHT;
      int[] weights = new int[dimension];
      for (int i = 0; i < dimension; i++) {
        weights[i] = Math.clamp(Math.round(random.nextGaussian(0, max / 3.0)), -max, max);
      }
      plan = new AdderPlan(weights, 1, 1);
      bytes = new byte[plan.bufferBytes()];
      random.nextBytes(bytes);
      // Random bytes would include subnormal floats, which are slow.
      ByteBuffer floats = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < 2 * SLOTS; i++) {
        floats.putFloat(dimension * AdderPlan.ROW_BYTES + i * Float.BYTES, 1 + random.nextFloat());
      }
    }
  }

  /** A block of a cluster's codes, some centroids, and a target for each. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls the set-up.
  public static class Cluster {
    @Param({"128", "384"})
    public int dimension;

    private BitPlanes planes;
    private byte[] block;
    private int[] levels;
    private final float[] dots = new float[CENTROIDS];
    private float[] target;

    @Setup
    public void draw() {
      Random random = new Random(1);
      int max = BitPlanes.MAX_WEIGHT;
      int[] weights =
          random.ints(BitPlanes.weightCount(dimension), 0, max + 1).map(i -> 2 * i - max).toArray();
      planes = new BitPlanes(dimension, weights, 1, 1);
      block = new byte[BitPlanes.blockBytes(dimension)];
      random.nextBytes(block);
      // Random bytes would include subnormal floats, which are slow.
      int one = Float.floatToIntBits(1);
      ByteBuffer halves = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 1; i <= BitPlanes.SLOTS; i++) {
        halves.putInt(block.length - i * Integer.BYTES, one | (one >>> Short.SIZE));
      }
      levels = random.ints(CENTROIDS * dimension / Integer.BYTES).toArray();
      target = new float[dimension];
      for (int i = 0; i < dimension; i++) {
        target[i] = (float) random.nextGaussian();
      }
    }
  }

  private final float[] estimates = new float[SLOTS];
  private final float[] scales = new float[SLOTS];
  private final int[] out = new int[SLOTS];

  @Setup
  public void drawEstimates() {
    Random random = new Random(1);
    for (int slot = 0; slot < SLOTS; slot++) {
      estimates[slot] = random.nextFloat();
    }
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int[] row(Width width, Rows rows) {
    Kernel.BEST.dotFine(rows.levels, 0, rows.stride, ROWS, rows.weights, out);
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(SLOTS)
  public float[] sketch(Width width, Block block) {
    Kernel.BEST.estimateSliced(block.bytes, block.plan, estimates, scales, 0);
    return estimates;
  }

  @Benchmark
  @OperationsPerInvocation(BitPlanes.SLOTS)
  public float[] block(Width width, Cluster cluster) {
    Kernel.BEST.estimateBlock(cluster.block, 0, cluster.planes, 0, estimates, scales, 0);
    return estimates;
  }

  @Benchmark
  @OperationsPerInvocation(CENTROIDS)
  public float[] centroid(Width width, Cluster cluster) {
    Kernel.BEST.dotCentroids(cluster.levels, 0, cluster.target, cluster.dots);
    return cluster.dots;
  }

  /** About one estimate in fifty passes. */
  @Benchmark
  @OperationsPerInvocation(SLOTS)
  public int select(Width width) {
    return Kernel.BEST.select(estimates, scales, SLOTS, 2, 0.98f, 0.98f, out);
  }
}
