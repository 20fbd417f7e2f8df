package io.luceneug.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.intervalfile.Hints;
import io.luceneug.bench.intervalfile.IntervalFile;
import io.luceneug.bench.vectorfile.VectorFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The kinds of file that a user may hand in, each with some good ones to start from. */
enum Parser {
  CSV,
  FVECS,
  BVECS,
  NPY,
  HDF5;

  /** Reads all that a benchmark would. */
  void read(Path file) throws IOException {
    if (this == CSV) {
      // Windows must be of a given kind; the length picks it, so that an input is only a file.
      List<Intervals.Kind> kinds = List.of(Intervals.Kind.values());
      int kind = (int) (Files.size(file) % (2L * kinds.size()));
      Intervals intervals =
          kind < kinds.size()
              ? IntervalFile.readWindows(file, Hints.NONE, kinds.get(kind))
              : IntervalFile.read(file, Hints.NONE);
      for (int row = 0; row < intervals.size(); row++) {
        intervals.get(row);
      }
      if (Files.readString(file, ISO_8859_1).contains("user")) {
        IntervalFile.Contents contents = IntervalFile.read(file, Hints.NONE, "user");
        Objects.requireNonNull(contents.tenants()).of(contents.intervals().size() - 1);
      }
      return;
    }
    Vectors vectors = VectorFile.readBase(file);
    vectors.get(0);
    vectors.get(vectors.size() - 1);
    VectorFile.similarity(file);
  }

  /** Returns files that it accepts. The given one may be overwritten. */
  List<byte[]> samples(Path scratch) throws IOException {
    return switch (this) {
      case CSV ->
          List.of(
              "start,end\n1,2\n,inf\n".getBytes(UTF_8),
              "start,end,user\n1,2,\"a, b\"\n3,4,\n".getBytes(UTF_8),
              "from;to\n(1.234,5);2e3 €\n".getBytes(UTF_8),
              "2024-04-03T09:30+01:00\t13/04/2024\n".getBytes(UTF_8),
              "\"Apr 3, 2024\",4-May-2024 1:05:09.5 PM\n".getBytes(UTF_8),
              "# lo hi\n".concat("-1 ５\r\n").getBytes(UTF_16));
      case FVECS -> List.of(new byte[] {1, 0, 0, 0, 0, 0, -128, 63, 1, 0, 0, 0, 0, 0, 0, 64});
      case BVECS -> List.of(new byte[] {2, 0, 0, 0, 1, 2, 2, 0, 0, 0, 3, 4});
      case NPY -> List.of(npy("|u1", "2, 4"), npy("<f2", "2, 2"), npy(">f8", "1, 1"));
      case HDF5 -> List.of(hdf5(scratch));
    };
  }

  private static byte[] npy(String type, String shape) {
    String dict = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}";
    return ("\u0093NUMPY\1\0" + (char) dict.length() + "\0" + dict + "01234567")
        .getBytes(ISO_8859_1);
  }

  private static byte[] hdf5(Path file) throws IOException {
    Files.deleteIfExists(file);
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putDataset("train", new float[][] {{1, 2}, {3, 4}});
      hdf.putAttribute("distance", "angular");
    }
    return Files.readAllBytes(file);
  }
}
