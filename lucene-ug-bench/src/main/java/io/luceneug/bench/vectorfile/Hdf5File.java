package io.luceneug.bench.vectorfile;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Vectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.IOFunction;

/** Reads the HDF5 files of ann-benchmarks: data sets "train" and "test", and a "distance". */
final class Hdf5File {
  /** Deflate cannot shrink data by more than about this factor. */
  private static final int BEST_COMPRESSION = 1100;

  private Hdf5File() {}

  static Vectors read(Path file, String name) throws IOException {
    return open(file, hdf -> vectors(file, hdf, name));
  }

  static VectorSimilarityFunction similarity(Path file) throws IOException {
    return open(file, hdf -> similarity(file, hdf));
  }

  /**
   * The library trusts a file's lengths and addresses. So damage may end in any exception, in an
   * array larger than the heap, or in a cycle of links.
   */
  private static <T> T open(Path file, IOFunction<HdfFile, T> reader) throws IOException {
    try (var channel = FileChannel.open(file);
        var hdf = parse(channel)) {
      return reader.apply(hdf);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new InputException(
          file, "not a whole HDF5 file: " + (e instanceof HdfException ? e.getMessage() : e));
    }
  }

  /** From a channel the library allocates any length that it is told; from a buffer it does not. */
  private static HdfFile parse(FileChannel channel) throws IOException {
    return channel.size() > Integer.MAX_VALUE / 2
        ? new HdfFile(channel)
        : HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
  }

  private static Vectors vectors(Path file, HdfFile hdf, String name) throws IOException {
    if (!(hdf.getChildren().get(name) instanceof Dataset dataset)) {
      throw new InputException(
          file, "it has no data set '" + name + "', only " + hdf.getChildren().keySet());
    }
    int[] shape = dataset.getDimensions();
    if (shape.length != 2) {
      throw new InputException(file, "'" + name + "' must have a row for each vector");
    }
    MatrixLayout.checkShape(file, shape[0], shape[1]);
    ElementType type = elementType(file, dataset);
    ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    if (dataset.isEmpty()) {
      throw new InputException(file, "'" + name + "' has a shape, but no data");
    }
    if (dataset instanceof ContiguousDataset contiguous) {
      long offset = hdf.getUserBlockSize() + contiguous.getDataAddress();
      return new MatrixLayout(offset, shape[0], shape[1], type, order, false).map(file);
    }
    checkUnpackedSize(file, dataset);
    ByteBuffer unpacked = ((DatasetBase) dataset).getDataBuffer().slice().order(order);
    return new MatrixLayout(0, shape[0], shape[1], type, order, false).wrap(file, unpacked);
  }

  private static VectorSimilarityFunction similarity(Path file, HdfFile hdf) {
    Attribute attribute = hdf.getAttribute("distance");
    String distance = attribute == null ? "euclidean" : String.valueOf(attribute.getData());
    return switch (distance) {
      case "euclidean" -> VectorSimilarityFunction.EUCLIDEAN;
      case "angular", "cosine" -> VectorSimilarityFunction.COSINE;
      case "dot", "ip" -> VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT;
      default ->
          throw new InputException(
              file, "Lucene has no distance '" + distance + "'; choose one with --similarity");
    };
  }

  /** A data set in chunks cannot be mapped, so it is unpacked into one buffer on the heap. */
  private static void checkUnpackedSize(Path file, Dataset dataset) throws IOException {
    long bytes = dataset.getSizeInBytes();
    long room = Files.size(file) * (dataset.getFilters().isEmpty() ? 1 : BEST_COMPRESSION);
    if (bytes > room) {
      throw new InputException(
          file, "its header claims " + bytes + " bytes of vectors, more than it can hold");
    }
    if (bytes > Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4)) {
      throw new InputException(
          file, "it is too large to unpack; write it again with h5repack -l CONTI -f NONE");
    }
  }

  private static ElementType elementType(Path file, Dataset dataset) {
    DataType type = dataset.getDataType();
    if (type instanceof FixedPoint integer && type.getSize() == 1) {
      return integer.isSigned() ? ElementType.INT8 : ElementType.UINT8;
    }
    return switch (type instanceof FloatingPoint ? type.getSize() : 0) {
      case 2 -> ElementType.FLOAT16;
      case 4 -> ElementType.FLOAT32;
      case 8 -> ElementType.FLOAT64;
      default ->
          throw new InputException(file, "'" + dataset.getName() + "' is not floats or bytes");
    };
  }
}
