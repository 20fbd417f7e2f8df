package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.dataset.Datasets;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The groups of targets that can be run alone. They share their indexes through the cache. */
public enum Suite {
  QUICK,
  MILLION,
  ONE_SEGMENT,
  TEN_SEGMENTS,
  DISTRIBUTIONS,
  FILTER,
  PLAIN,
  QUANTIZATION,
  MERGE,
  HEAP;

  /** Adds the measurements to the report, and returns how they stand against the targets. */
  public List<Target> run(Lab lab, Datasets datasets) throws IOException {
    var corpora = new Corpora(datasets);
    var search = new SearchSuites(lab, corpora);
    return switch (this) {
      case QUICK -> search.quick();
      case MILLION -> search.million();
      case ONE_SEGMENT -> search.oneSegment();
      case TEN_SEGMENTS -> search.tenSegments();
      case DISTRIBUTIONS -> search.distributions();
      case FILTER -> search.filter();
      case PLAIN -> PlainSuite.run(lab, corpora.points());
      case QUANTIZATION -> QuantizationSuite.run(lab, corpora.fashion());
      case MERGE -> MergeSuite.run(lab, corpora.lifetimes());
      case HEAP -> HeapSuite.run(lab, corpora.million());
    };
  }

  /** As typed on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
