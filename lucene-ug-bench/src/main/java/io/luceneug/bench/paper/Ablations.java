package io.luceneug.bench.paper;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.method.CodeScan;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.OpenSegment;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Plot;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import io.luceneug.codec.PaperConstruction;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What the edge bits and the graph are worth, by the number of matches. Neither is in the paper.
 */
record Ablations(Study study) {
  private static final List<Double> SHARES = List.of(0.001, 0.01, 0.03, 0.1, 0.2, 0.5);

  /** Walks with the bits, with the same edges and no bits, and on a graph that never had any. */
  void edgeBits() throws IOException {
    Corpus corpus = study.corpus("sift");
    float[] any = corpus.queries().get(0);
    try (Index ours = study.defaultIndex(corpus);
        Index paper = study.paperIndex(corpus, PaperConstruction.defaults());
        Index plain = study.plainIndex(corpus)) {
      BareWalk onDefault = BareWalk.of("UG walk", ours.searcher());
      BareWalk onPaper = BareWalk.of("UG paper walk", paper.searcher());
      var plainEdges =
          PlainEdges.between(
              OpenSegment.graph(plain.searcher(), any), OpenSegment.graph(ours.searcher(), any));
      byMatches(
          "Edge bits. ",
          corpus,
          List.of(
              onPaper,
              onPaper.ignoringBits(),
              onDefault,
              onDefault.ignoringBits(),
              new BareWalk("graph without bits", ours.searcher(), plainEdges, true)));
    }
  }

  /** A query on each graph, beside scans that never walk and walks that never scan. */
  void routes() throws IOException {
    Corpus corpus = study.corpus("sift");
    try (Index ours = study.defaultIndex(corpus);
        Index paper = study.paperIndex(corpus, PaperConstruction.defaults())) {
      byMatches(
          "Routes. ",
          corpus,
          List.of(
              UnifiedGraph.of("UG", ours.searcher()),
              new CodeScan("scan of codes", ours.searcher(), CodeScan.Sees.CODES),
              new CodeScan("scan of clusters", ours.searcher(), CodeScan.Sees.CLUSTERS),
              new CodeWalk("walk on codes", ours.searcher()),
              UnifiedGraph.of("UG paper", paper.searcher()),
              new CodeWalk("walk on codes, paper's graph", paper.searcher()),
              UnifiedGraph.graphSearch("UG paper walk", paper.searcher())));
    }
  }

  private void byMatches(String name, Corpus corpus, List<Method> methods) throws IOException {
    Lab lab = study.lab();
    List<Heat> heats = new ArrayList<>();
    for (double share : SHARES) {
      Workload workload = lab.workload(corpus, new Shape(Relation.WITHIN, share));
      heats.add(Heat.run(lab, methods, lab.answers().get(corpus, workload)));
    }
    String title = name + corpus.name();
    var plot =
        new Plot(
            title,
            new Plot.Axis("matches", true, Double.NaN),
            new Plot.Axis("queries a second", true, Double.NaN),
            Heat.lines(
                heats,
                heat -> Math.max(1, heat.exact().matchedShare() * corpus.size()),
                Measurement::queriesPerSecond));
    lab.report().add(Heat.section(title, heats, plot));
  }
}
