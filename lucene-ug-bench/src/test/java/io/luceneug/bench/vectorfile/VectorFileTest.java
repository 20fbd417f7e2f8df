package io.luceneug.bench.vectorfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;
import static org.apache.lucene.index.VectorSimilarityFunction.DOT_PRODUCT;
import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.luceneug.bench.Fixtures;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Vectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.junit.Rule;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;

public class VectorFileTest {
  private static final float[][] ROWS = {{1, 2, 200}, {0, 5, 6}};
  private static final byte[] ROW_BYTES = {1, 2, (byte) 200, 0, 5, 6};

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void readsFvecsAndUnsignedBvecs() throws IOException {
    assertRows(Fixtures.writeFvecs(path("a.FVECS"), Fixtures.vectors(ROWS)));
    assertRows(write("a.bvecs", 3, 0, 0, 0, 1, 2, 200, 3, 0, 0, 0, 0, 5, 6));
  }

  @Test
  public void readsNumpyArraysOfEveryTypeAndByteOrder() throws IOException {
    var halves = ByteBuffer.allocate(12).order(ByteOrder.LITTLE_ENDIAN);
    var floats = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    var doubles = ByteBuffer.allocate(48);
    for (float[] row : ROWS) {
      for (float component : row) {
        halves.putShort(Float.floatToFloat16(component));
        floats.putFloat(component);
        doubles.putDouble(component);
      }
    }
    assertRows(npy("|u1", "False", "2, 3", ROW_BYTES));
    assertRows(npy("<f2", "False", "2, 3", halves.array()));
    assertRows(npy("<f4", "False", "2, 3", floats.array()));
    assertRows(npy(">f8", "False", "2, 3", doubles.array()));
  }

  @Test
  public void anHdf5FileBringsItsQueriesAndDistance() throws IOException {
    Path file = hdf5(ROWS);
    assertRows(file);
    assertArrayEquals(new float[] {7, 8, 9}, VectorFile.readQueries(file).get(0), 0);
    assertEquals(COSINE, VectorFile.similarity(file));
  }

  @Test
  public void aHeaderThatClaimsMoreThanTheFileHoldsIsRefusedOnOpening() throws IOException {
    assertRefused("claims 2000000000", npy("|u1", "False", "2000000000, 3", ROW_BYTES));
    assertRefused("999999999999 vectors", npy("|u1", "False", "999999999999, 3", ROW_BYTES));
    assertRefused("2147483647 dimensions", write("a.fvecs", 255, 255, 255, 127, 0, 0, 0, 0));
    assertRefused("ends inside vector 2", write("a.bvecs", 1, 0, 0, 0, 9, 1, 0));
    byte[] whole = Files.readAllBytes(hdf5(new float[1000][3]));
    assertRefused("cut.h5", Files.write(path("cut.h5"), Arrays.copyOf(whole, whole.length / 2)));
  }

  @Test
  public void whatWouldBeMisreadIsRefused() throws IOException {
    assertRefused("Fortran", npy("|u1", "True", "2, 3", ROW_BYTES));
    assertRefused("two dimensions", npy("|u1", "False", "6,", ROW_BYTES));
    assertRefused("astype", npy("<i2", "False", "1, 3", ROW_BYTES));
    assertRefused("not a NumPy", write("text.npy", 1, 2, 3));
    assertRefused("HDF5", write("text.hdf5", 1, 2, 3));
    assertRefused("must end in", write("a.txt", 1));
    assertRefused("no vector", write("empty.fvecs"));
    Vectors ragged = VectorFile.readBase(write("b.bvecs", 1, 0, 0, 0, 9, 2, 0, 0, 0, 9));
    assertRefused("vector 2 has 2 dimensions", () -> ragged.get(1));
  }

  @Test
  public void aVectorThatLuceneWouldRefuseIsNamedBeforeIndexing() {
    assertRefused("vector 2 holds NaN", () -> corpus(EUCLIDEAN, Float.NaN, 0));
    assertRefused("vector 2 is all zeros", () -> corpus(COSINE, 0, 0));
    assertRefused("vector 2 is not of unit length", () -> corpus(DOT_PRODUCT, 1, 1));
  }

  private static void corpus(VectorSimilarityFunction similarity, float... second) {
    float[] unit = {1, 0};
    Corpus.of(
        "",
        Fixtures.vectors(unit, second),
        Fixtures.uniform(2),
        Fixtures.vectors(unit),
        similarity);
  }

  private static void assertRows(Path file) throws IOException {
    Vectors vectors = VectorFile.readBase(file);
    assertEquals(ROWS.length, vectors.size());
    assertArrayEquals(ROWS, new float[][] {vectors.get(0), vectors.get(1)});
  }

  private static void assertRefused(String cause, Path file) {
    assertRefused(cause, () -> VectorFile.readBase(file));
  }

  private static void assertRefused(String cause, ThrowingRunnable reading) {
    String message = assertThrows(InputException.class, reading).getMessage();
    assertTrue(message, message.contains(cause));
  }

  private Path hdf5(float[][] train) {
    Path file = path("a.hdf5");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putDataset("train", train);
      hdf.putDataset("test", new double[][] {{7, 8, 9}});
      hdf.putAttribute("distance", "angular");
    }
    return file;
  }

  private Path npy(String type, String fortranOrder, String shape, byte[] data) throws IOException {
    String dict =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortranOrder, shape);
    String header = "\u0093NUMPY\1\0" + (char) dict.length() + "\0" + dict;
    return Files.writeString(path("a.npy"), header + new String(data, ISO_8859_1), ISO_8859_1);
  }

  private Path write(String name, int... values) throws IOException {
    var bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return Files.write(path(name), bytes);
  }

  private Path path(String name) {
    return folder.getRoot().toPath().resolve(name);
  }
}
