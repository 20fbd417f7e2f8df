package io.luceneug.bench.paper;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.dataset.Datasets;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.jvector.JVectorIndex;
import io.luceneug.bench.schema.Schema;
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
import java.util.Objects;

/** What the experiments of one run share: their data, and the indexes of it. */
public final class Study {
  /** Each data set's name, with its file of intervals. */
  private static final Map<String, String> INTERVALS =
      Map.of(
          "sift", "uniform", "tracks", "visible", "changes", "current", "fashion", "uniform",
          "wide", "uniform");

  /** The data sets, in the order of a report. */
  public static final List<String> SETS = List.of("sift", "tracks", "changes", "fashion", "wide");

  private static final int MOST_SMALL_ROWS = 100_000;

  private final Lab lab;
  private final Datasets datasets;
  private final List<String> sets;
  private final int size;
  private final List<Integer> growth;

  /** The corpora, which take a while to read and check. */
  private final Map<String, Corpus> loaded = new HashMap<>();

  /**
   * @param sets those of {@link #SETS} that Experiments 1 to 5 run on
   * @param size the most vectors of each corpus that the paper's construction indexes
   * @param growth the sizes of Experiment 7
   */
  public Study(Lab lab, Datasets datasets, List<String> sets, int size, List<Integer> growth) {
    this.lab = lab;
    this.datasets = datasets;
    this.sets = sets;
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

  List<String> sets() {
    return sets;
  }

  /**
   * For experiments that need indexes of their own: a quarter of the usual rows, and at most
   * 100,000.
   */
  Corpus smallSift() throws IOException {
    return sift(Math.min(MOST_SMALL_ROWS, Math.ceilDiv(size, 4)));
  }

  private Corpus sift(int rows) throws IOException {
    return datasets.load("sift", "uniform", rows);
  }

  /** So many rows of sift, derived ones if need be. */
  Corpus extendedSift(int rows) throws IOException {
    return datasets.extend("sift", "uniform", rows);
  }

  Corpus corpus(String set) throws IOException {
    Corpus corpus = loaded.get(set);
    if (corpus == null) {
      corpus = set.equals("sift") ? sift(size) : evenlySampled(set);
      loaded.put(set, corpus);
    }
    return corpus;
  }

  /** The rows may be in time order, so the first would span only a moment. */
  private Corpus evenlySampled(String set) throws IOException {
    String intervals = Objects.requireNonNull(INTERVALS.get(set));
    Corpus all = datasets.load(set, intervals, Datasets.ALL);
    if (all.size() <= size) {
      return all;
    }
    var rows = new int[size];
    Arrays.setAll(rows, i -> (int) ((long) i * all.size() / size));
    return all.select(String.format(Locale.ROOT, "%s %,d, %s", set, size, intervals), rows);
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
    return open(corpus, UnifiedGraphSchema.loaded(corpus.size()));
  }

  /**
   * The default construction's graph of the vectors alone: with equal intervals, every edge has
   * both bits.
   */
  Index plainIndex(Corpus corpus) throws IOException {
    var equal =
        new Intervals(Intervals.Kind.INTEGERS, new long[corpus.size()], new long[corpus.size()]);
    return defaultIndex(
        Corpus.of(
            corpus.name() + " left out",
            corpus.vectors(),
            equal,
            corpus.queries(),
            corpus.similarity()));
  }

  Index paperIndex(Corpus corpus, PaperConstruction options) throws IOException {
    return open(corpus, UnifiedGraphSchema.paper(corpus.size(), options));
  }

  JVectorIndex jvectorIndex(Corpus corpus) throws IOException {
    return JVectorIndex.open(corpus, lab.workFolder());
  }

  private Index open(Corpus corpus, Schema schema) throws IOException {
    return lab.indexes().open(new Recipe(corpus, schema, Layout.ONE_SEGMENT));
  }
}
