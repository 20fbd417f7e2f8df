package io.luceneug.codec;

import static io.luceneug.codec.UnifiedGraphVectorsFormat.checkRange;

import io.luceneug.graph.Edge;
import io.luceneug.graph.construction.paper.IterativeRepair;
import org.jspecify.annotations.Nullable;

/**
 * The options for building graphs as the paper does (Liang, Yin et al., arXiv 2606.11789,
 * Algorithms 1 to 3), for {@link UnifiedGraphVectorsFormat.Builder#paperConstruction}. It is many
 * times slower than the default construction, and is meant for comparisons with the paper.
 *
 * <p>Instances are immutable: each {@code with} method returns a copy, or throws {@link
 * IllegalArgumentException} for a value out of range.
 *
 * {@snippet :
 * UnifiedGraphVectorsFormat.builder()
 *     .paperConstruction(PaperConstruction.defaults().withIterations(3))
 *     .build();
 * }
 */
public final class PaperConstruction {
  private static final int MAX_CANDIDATES = 4096;
  private static final int MAX_ITERATIONS = 100;

  private final int efSpatial;
  private final int efAttribute;
  private final int maxEdges;
  private final int iterations;
  private final int repairPool;

  private PaperConstruction(
      int efSpatial, int efAttribute, int maxEdges, int iterations, int repairPool) {
    this.efSpatial = checkRange("efSpatial", efSpatial, 1, MAX_CANDIDATES);
    this.efAttribute = checkRange("efAttribute", efAttribute, 0, MAX_CANDIDATES);
    this.maxEdges = checkRange("maxEdges", maxEdges, 2, Edge.MAX_DEGREE);
    this.iterations = checkRange("iterations", iterations, 1, MAX_ITERATIONS);
    this.repairPool = checkRange("repairPool", repairPool, 0, MAX_CANDIDATES);
  }

  /** Returns the settings of the paper's experiments. */
  public static PaperConstruction defaults() {
    return new PaperConstruction(128, 300, 256, 5, 256);
  }

  /** Sets how many nearest vectors NN-descent finds for each node: 1 to 4,096, by default 128. */
  public PaperConstruction withEfSpatial(int efSpatial) {
    return new PaperConstruction(efSpatial, efAttribute, maxEdges, iterations, repairPool);
  }

  /**
   * Sets how many candidates each node gets for having a similar interval: 0 to 4,096, by default
   * 300. An eighth of them comes from each side of it in the orders by start, end, midpoint and
   * length. Midpoints and lengths are taken from the ranks of the endpoints, not their values.
   */
  public PaperConstruction withEfAttribute(int efAttribute) {
    return new PaperConstruction(efSpatial, efAttribute, maxEdges, iterations, repairPool);
  }

  /** Sets the most edges that a node keeps for each of the two bits: 2 to 1,024, by default 256. */
  public PaperConstruction withMaxEdges(int maxEdges) {
    return new PaperConstruction(efSpatial, efAttribute, maxEdges, iterations, repairPool);
  }

  /** Sets how often every node's candidates are pruned: 1 to 100, by default 5. */
  public PaperConstruction withIterations(int iterations) {
    return new PaperConstruction(efSpatial, efAttribute, maxEdges, iterations, repairPool);
  }

  /**
   * Sets how many repair candidates a node keeps for the next iteration, nearest first: 0 to 4,096,
   * by default 256. The paper has no such bound. A build holds up to 16 bytes of heap for each.
   */
  public PaperConstruction withRepairPool(int repairPool) {
    return new PaperConstruction(efSpatial, efAttribute, maxEdges, iterations, repairPool);
  }

  IterativeRepair construction() {
    return new IterativeRepair(efSpatial, efAttribute, maxEdges, iterations, repairPool);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PaperConstruction that && construction().equals(that.construction());
  }

  @Override
  public int hashCode() {
    return construction().hashCode();
  }

  @Override
  public String toString() {
    return "PaperConstruction(efSpatial="
        + efSpatial
        + ", efAttribute="
        + efAttribute
        + ", maxEdges="
        + maxEdges
        + ", iterations="
        + iterations
        + ", repairPool="
        + repairPool
        + ")";
  }
}
