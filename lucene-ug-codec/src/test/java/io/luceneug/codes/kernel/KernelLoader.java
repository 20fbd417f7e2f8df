package io.luceneug.codes.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Loads this project's classes again, so that they choose a kernel of another width. */
final class KernelLoader extends ClassLoader {
  private static final String PROPERTY = "luceneug.maxVectorBits";

  private KernelLoader() {
    super(KernelLoader.class.getClassLoader());
  }

  /** Returns a loader whose {@link Kernel#BEST} has this width. */
  static ClassLoader ofWidth(int bits) throws ReflectiveOperationException {
    ClassLoader loader = new KernelLoader();
    String before = System.setProperty(PROPERTY, Integer.toString(bits));
    try {
      Class<?> kernel = loader.loadClass(Kernel.class.getName());
      Object chosen = kernel.getMethod("vectorBits").invoke(kernel.getField("BEST").get(null));
      if (!chosen.equals(bits)) {
        throw new AssertionError("asked for a kernel of " + bits + " bits, and got " + chosen);
      }
      return loader;
    } finally {
      if (before == null) {
        System.clearProperty(PROPERTY);
      } else {
        System.setProperty(PROPERTY, before);
      }
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("io.luceneug.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = onTheWidestProcessor(file.readAllBytes());
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /**
   * Makes a class believe that the processor prefers 512 bits. The Vector API emulates a width that
   * the processor lacks, so every machine tests every kernel. A name in a class file follows its
   * length, and nothing refers to it by its place.
   */
  private static byte[] onTheWidestProcessor(byte[] classFile) {
    return new String(classFile, StandardCharsets.ISO_8859_1)
        .replace(constant("SPECIES_PREFERRED"), constant("SPECIES_512"))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String constant(String name) {
    return "\0" + (char) name.length() + name;
  }
}
