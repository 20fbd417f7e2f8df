package io.luceneug.bench.paper;

import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.codec.PaperConstruction;
import java.io.IOException;
import java.util.List;

/** Experiment 4: the time to build each index, and its size. */
final class Cost {
  private Cost() {}

  static void run(Study study) throws IOException {
    for (String set : study.sets()) {
      Corpus corpus = study.corpus(set);
      // The stock build goes between the two, so that each can be timed against it.
      try (Index ours = study.defaultIndex(corpus);
          Index stock = study.stockIndex(corpus);
          Index paper = study.paperIndex(corpus, PaperConstruction.defaults())) {
        Build jvector = study.jvectorIndex(corpus).build();
        Table table = Tables.indexes(stock.build(), List.of(ours.build(), paper.build(), jvector));
        study.lab().report().add(Section.of("4. " + corpus.name(), table));
      }
    }
  }
}
