package io.luceneug.codes.kernel;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
      // Before AVX2, an x86 has vectors of 128 bits but not the instructions that the kernel needs.
      boolean x86 = Set.of("amd64", "x86_64", "x86", "i386").contains(Constants.OS_ARCH);
      return SimdKernel.preferredBits() < (x86 ? 2 : 1) * LEAST_VECTOR_BITS
          ? new PlainKernel()
          : new OutOfLineKernel(new SimdKernel());
    } catch (LinkageError e) {
      // The API is still incubating, so a later JVM may have changed it. Lucene logs that too.
      return new PlainKernel();
    }
  }
}
