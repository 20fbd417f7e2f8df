package io.luceneug.codes.kernel;

import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.util.Constants;

/** Chooses the kernel, once, at start-up. */
final class KernelChoice {
  /** Caps the width of the vectors: 512, 256 or 128 bits, or 64 for the plain kernel. */
  private static final String MAX_BITS_PROPERTY = "luceneug.maxVectorBits";

  private static final int LEAST_VECTOR_BITS = 128;

  private KernelChoice() {}

  static int maxVectorBits() {
    return Integer.getInteger(MAX_BITS_PROPERTY, 512);
  }

  static Kernel best() {
    Module own = KernelChoice.class.getModule();
    Optional<Module> vectorApi =
        Objects.requireNonNullElse(own.getLayer(), ModuleLayer.boot())
            .findModule("jdk.incubator.vector");
    // Only HotSpot's C2 compiler turns the Vector API into instructions; elsewhere it crawls.
    if (vectorApi.isEmpty()
        || maxVectorBits() < LEAST_VECTOR_BITS
        || !Constants.IS_HOTSPOT_VM
        || Constants.IS_CLIENT_VM
        || Constants.IS_JVMCI_VM) {
      return new PlainKernel();
    }
    try {
      own.addReads(vectorApi.get());
      Kernel simd = new SimdKernel();
      return simd.vectorBits() < LEAST_VECTOR_BITS ? new PlainKernel() : simd;
    } catch (LinkageError e) {
      // The API is still incubating, so a later JVM may have changed it. Lucene logs that too.
      return new PlainKernel();
    }
  }
}
