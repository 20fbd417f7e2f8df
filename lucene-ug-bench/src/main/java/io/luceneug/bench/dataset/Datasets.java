package io.luceneug.bench.dataset;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.intervalfile.Hints;
import io.luceneug.bench.intervalfile.IntervalFile;
import io.luceneug.bench.vectorfile.VectorFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.lucene.index.VectorSimilarityFunction;

/**
 * The data sets that bin/make-datasets writes.
 *
 * @param rowLimit caps every corpus, for a trial run
 */
public record Datasets(Path root, int rowLimit) {
  /** As a number of rows: as many as the set has. */
  public static final int ALL = Integer.MAX_VALUE;

  /** The first rows of a set, with one of its interval files, named without ".csv". */
  public Corpus load(String set, String intervalFile, int rows) throws IOException {
    Vectors vectors = vectors(set, rows);
    Path file = existing(set, intervalFile + ".csv");
    Intervals intervals = IntervalFile.read(file, Hints.NONE).first(vectors.size());
    if (intervals.size() < vectors.size()) {
      throw new InputException(file, "it has fewer rows than " + vectors.source());
    }
    return corpus(set, intervalFile, vectors, intervals);
  }

  /**
   * As {@link #load(String, String, int)}, with {@linkplain DerivedRows derived rows} if the set
   * has too few.
   */
  public Corpus extend(String set, String intervalFile, int rows) throws IOException {
    Corpus real = load(set, intervalFile, rows);
    int wanted = Math.min(rows, rowLimit);
    return real.size() == wanted
        ? real
        : corpus(
            set,
            intervalFile,
            DerivedRows.vectors(real.vectors(), wanted),
            DerivedRows.intervals(real.intervals(), wanted));
  }

  public boolean has(String set) {
    return Files.isDirectory(root.resolve(set));
  }

  /** The first rows of a set, with drawn intervals. */
  public Corpus load(String set, Distribution distribution, int rows) throws IOException {
    Vectors vectors = vectors(set, rows);
    return corpus(set, distribution.description(), vectors, distribution.draw(vectors));
  }

  private Vectors vectors(String set, int rows) throws IOException {
    return VectorFile.readBase(existing(set, "base.fvecs")).first(Math.min(rows, rowLimit));
  }

  private Corpus corpus(String set, String shape, Vectors vectors, Intervals intervals)
      throws IOException {
    return Corpus.of(
        String.format(Locale.ROOT, "%s %,d, %s", set, vectors.size(), shape),
        vectors,
        intervals,
        VectorFile.readQueries(existing(set, "query.fvecs")),
        VectorSimilarityFunction.EUCLIDEAN);
  }

  private Path existing(String set, String name) {
    Path file = root.resolve(set).resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          """
          the %s data set is missing: there is no %s
          Make it, in some minutes, on Debian or Ubuntu:
            sudo apt-get install --no-install-recommends python3-opencv opencv-doc \\
              plasma-workspace-wallpapers dataset-fashion-mnist
            bin/make-datasets %s %s
          Or name its folder with --data, or use your own files: bin/bench compare --help"""
              .formatted(set, file, root, set));
    }
    return file;
  }
}
