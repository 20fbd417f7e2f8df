package io.luceneug.bench.vectorfile;

import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.lucene.index.VectorSimilarityFunction;

/** Reads vectors in the format that a file's extension names. */
public final class VectorFile {
  private VectorFile() {}

  public static Vectors readBase(Path file) throws IOException {
    return read(file, "train");
  }

  public static Vectors readQueries(Path file) throws IOException {
    return read(file, "test");
  }

  /** Whether one file holds both the documents' vectors and the queries. */
  public static boolean holdsQueries(Path file) {
    return extension(file).equals("hdf5") || extension(file).equals("h5");
  }

  /** The similarity that the file names, or else Euclidean. */
  public static VectorSimilarityFunction similarity(Path file) throws IOException {
    return holdsQueries(file) ? Hdf5File.similarity(file) : VectorSimilarityFunction.EUCLIDEAN;
  }

  private static Vectors read(Path file, String hdf5Dataset) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(file, "not a regular file");
    }
    if (holdsQueries(file)) {
      return Hdf5File.read(file, hdf5Dataset);
    }
    return switch (extension(file)) {
      case "fvecs" -> VecsFile.read(file, ElementType.FLOAT32);
      case "bvecs" -> VecsFile.read(file, ElementType.UINT8);
      case "npy" -> NpyFile.read(file);
      default ->
          throw new InputException(
              file, "the name of a file of vectors must end in .fvecs, .bvecs, .npy, .hdf5 or .h5");
    };
  }

  private static String extension(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
