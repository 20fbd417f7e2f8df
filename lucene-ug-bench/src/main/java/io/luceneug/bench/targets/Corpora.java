package io.luceneug.bench.targets;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.dataset.Datasets;
import io.luceneug.bench.dataset.Distribution;
import io.luceneug.bench.dataset.DrawnTenants;
import io.luceneug.bench.dataset.Topics;
import java.io.IOException;
import java.util.List;

/** The data that the targets are stated on. */
record Corpora(Datasets datasets) {
  Corpus quick() throws IOException {
    return datasets.load("sift", "uniform", 100_000);
  }

  Corpus million() throws IOException {
    return datasets.load("sift", "uniform", 1_000_000);
  }

  Corpus tenants() throws IOException {
    Corpus corpus = million();
    return corpus.withTenants(DrawnTenants.of(corpus.size()));
  }

  Corpus points() throws IOException {
    return datasets.load("sift", "points", 200_000);
  }

  Corpus lifetimes(int rows) throws IOException {
    return datasets.load("sift", "lifetimes", rows);
  }

  Corpus drawn(Distribution distribution) throws IOException {
    return datasets.load("sift", distribution, 200_000);
  }

  Corpus live() throws IOException {
    return lifetimes(300_000);
  }

  Corpus changes() throws IOException {
    return datasets.load("changes", "current", Datasets.ALL);
  }

  Corpus tracks() throws IOException {
    return datasets.load("tracks", "visible", Datasets.ALL);
  }

  /** A data folder that an earlier release made has no such set, and must still run every suite. */
  List<Corpus> wideIfMade() throws IOException {
    return datasets.has("wide")
        ? List.of(datasets.load("wide", "uniform", Datasets.ALL))
        : List.of();
  }

  Corpus topics() {
    return Topics.corpus(Math.min(60_000, datasets.rowLimit()));
  }

  Corpus fashion() throws IOException {
    return datasets.load("fashion", "lifetimes", Datasets.ALL);
  }
}
