package io.luceneug.bench.paper;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.dataset.Datasets;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.codec.PaperConstruction;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the experiments of one run share: their data, and the indexes of it. */
public final class Study {
  private final Lab lab;
  private final Datasets datasets;
  private final int size;
  private final List<Integer> growth;

  /** The index cache holds only Lucene's indexes, so these last for one run. */
  private final Map<String, JVectorIndex> jvectorIndexes = new HashMap<>();

  /**
   * @param size the vectors of each corpus that the paper's construction indexes
   * @param growth the sizes of Experiment 7
   */
  public Study(Lab lab, Datasets datasets, int size, List<Integer> growth) {
    this.lab = lab;
    this.datasets = datasets;
    this.size = size;
    this.growth = growth;
  }

  Lab lab() {
    return lab;
  }

  int size() {
    return size;
  }

  List<Integer> growth() {
    return growth;
  }

  Corpus sift(int rows) throws IOException {
    return datasets.load("sift", "uniform", rows);
  }

  /** Stands in for GIST1M, the paper's set of many dimensions. */
  Corpus fashion() throws IOException {
    return datasets.load("fashion", "uniform", size);
  }

  List<Corpus> dataSets() throws IOException {
    return List.of(sift(size), fashion(), tracks());
  }

  /** Takes evenly spaced rows: they are in time order, so the first would span only a moment. */
  private Corpus tracks() throws IOException {
    Corpus all = datasets.load("tracks", "visible", Datasets.ALL);
    var rows = new int[Math.min(size, all.size())];
    Arrays.setAll(rows, i -> (int) ((long) i * all.size() / rows.length));
    return all.select(String.format(Locale.ROOT, "tracks %,d, visible", rows.length), rows);
  }

  UniformWindows windows(Corpus corpus) {
    return UniformWindows.over(corpus, lab.protocol());
  }

  ExactAnswers withinAnswers(Corpus corpus) throws IOException {
    return lab.answers().get(corpus, windows(corpus).of("within", Relation.WITHIN));
  }

  Index stockIndex(Corpus corpus) throws IOException {
    return lab.indexes().open(Recipe.stock(corpus, Layout.ONE_SEGMENT));
  }

  Index defaultIndex(Corpus corpus) throws IOException {
    return lab.indexes()
        .open(new Recipe(corpus, UnifiedGraphSchema.graphAlone(), Layout.ONE_SEGMENT));
  }

  Index paperIndex(Corpus corpus, PaperConstruction options) throws IOException {
    return lab.indexes()
        .open(new Recipe(corpus, UnifiedGraphSchema.paper(options), Layout.ONE_SEGMENT));
  }

  JVectorIndex jvectorIndex(Corpus corpus) {
    return jvectorIndexes.computeIfAbsent(corpus.fingerprint(), key -> new JVectorIndex(corpus));
  }
}
