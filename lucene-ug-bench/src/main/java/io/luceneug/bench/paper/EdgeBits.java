package io.luceneug.bench.paper;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Workload;
import io.luceneug.codec.PaperConstruction;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An ablation: the same walks with and without the test of each edge's bit. */
final class EdgeBits {
  private EdgeBits() {}

  static void run(Study study) throws IOException {
    Lab lab = study.lab();
    Corpus corpus = study.sift(study.size());
    UniformWindows windows = study.windows(corpus);
    List<Heat> heats = new ArrayList<>();
    try (Index ours = study.defaultIndex(corpus);
        Index paper = study.paperIndex(corpus, PaperConstruction.defaults())) {
      List<Method> walks =
          List.of(
              new BareWalk("UG walk", ours.searcher(), true),
              new BareWalk("UG paper walk", paper.searcher(), true),
              new BareWalk("UG walk, bits ignored", ours.searcher(), false),
              new BareWalk("UG paper walk, bits ignored", paper.searcher(), false));
      for (Workload workload :
          List.of(
              windows.of("within", Relation.WITHIN), windows.of("contains", Relation.CONTAINS))) {
        heats.add(Heat.run(lab, walks, lab.answers().get(corpus, workload)).withCurves());
      }
    }
    lab.report().add(Heat.section("Edge bits. " + corpus.name(), heats));
  }
}
