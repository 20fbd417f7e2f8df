package io.luceneug.codes.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;

/**
 * Keeps the compiler from inlining another kernel's shorter loops. A caller that takes in several
 * outgrows the compiler's limits, and whichever comes last then allocates every vector. A call
 * through a handle that is no constant is never inlined, and takes a few nanoseconds.
 */
final class OutOfLineKernel implements Kernel {
  private final Kernel kernel;
  private final MethodHandle round = handle("round");
  private final MethodHandle estimateSliced = handle("estimateSliced");
  private final MethodHandle dotCentroids = handle("dotCentroids");
  private final MethodHandle maxima = handle("maxima");
  private final MethodHandle select = handle("select");

  OutOfLineKernel(Kernel kernel) {
    this.kernel = kernel;
  }

  private static MethodHandle handle(String name) {
    try {
      return MethodHandles.lookup()
          .unreflect(
              Arrays.stream(Kernel.class.getMethods())
                  .filter(method -> method.getName().equals(name))
                  .findAny()
                  .orElseThrow());
    } catch (IllegalAccessException e) {
      throw new LinkageError(name, e);
    }
  }

  @Override
  public int vectorBits() {
    return kernel.vectorBits();
  }

  @Override
  public float dot(float[] a, float[] b) {
    return kernel.dot(a, b);
  }

  @Override
  public void subtract(float[] a, float aFactor, float[] b, float bFactor, float[] out) {
    kernel.subtract(a, aFactor, b, bFactor, out);
  }

  @Override
  public void dotFine(
      byte[] codes, int offset, int stride, int count, FineWeights weights, int[] out) {
    kernel.dotFine(codes, offset, stride, count, weights, out);
  }

  @Override
  public void estimateBlock(
      byte[] blocks,
      int at,
      BitPlanes target,
      float baseScore,
      float[] estimates,
      float[] scales,
      int offset) {
    kernel.estimateBlock(blocks, at, target, baseScore, estimates, scales, offset);
  }

  @Override
  public Sums round(float[] values, float factor, int max, boolean odd, int[] weights) {
    try {
      return (Sums) round.invokeExact(kernel, values, factor, max, odd, weights);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  @Override
  public void estimateSliced(
      byte[] block, AdderPlan plan, float[] estimates, float[] scales, int offset) {
    try {
      estimateSliced.invokeExact(kernel, block, plan, estimates, scales, offset);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  @Override
  public void dotCentroids(int[] levels, int first, float[] target, float[] out) {
    try {
      dotCentroids.invokeExact(kernel, levels, first, target, out);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  @Override
  public void maxima(float[] values, int count, int stripes, float[] out) {
    try {
      maxima.invokeExact(kernel, values, count, stripes, out);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  @Override
  public int select(
      float[] estimates,
      float[] scales,
      int count,
      float margin,
      float minBound,
      float minEstimate,
      int[] out) {
    try {
      return (int)
          select.invokeExact(kernel, estimates, scales, count, margin, minBound, minEstimate, out);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  /** A kernel throws nothing that is checked. */
  private static RuntimeException unchecked(Throwable t) {
    if (t instanceof Error error) {
      throw error;
    }
    return (RuntimeException) t;
  }
}
