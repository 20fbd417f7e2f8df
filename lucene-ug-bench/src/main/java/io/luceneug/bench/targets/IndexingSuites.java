package io.luceneug.bench.targets;

import static io.luceneug.bench.targets.Target.atMost;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.report.Section;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The suites that set the time to build our index, and its size, against stock HNSW on floats. */
record IndexingSuites(Lab lab, Corpora corpora) {
  private static final double ONE_SEGMENT_CPU = 0.35;
  private static final double LIVE_CPU = 0.3;
  private static final double OUR_POLICY_CPU = 0.4;

  /** Two builds, made one after the other. */
  private record Pair(String title, Build ours, Build stock) {
    Target cpu(double bound) {
      return atMost(bound, "Indexing CPU time, times stock HNSW's", title, ours.cpuOver(stock));
    }

    Target wholeSize() {
      return atMost(1.15, "Size, times stock HNSW's", title, (double) ours.bytes() / stock.bytes());
    }

    /** For 128 dimensions. */
    Target bytes() {
      return atMost(
          260, "Bytes/doc beside the raw vectors", title, ours.bytesPerDocumentBesideVectors());
    }

    Target bytesWithoutCodes() {
      return atMost(
          150,
          "Bytes/doc beside the raw vectors and codes",
          title,
          ours.bytesPerDocumentBesideVectorsAndCodes());
    }
  }

  List<Target> oneSegment() throws IOException {
    Pair changes = pair(corpora.changes(), Layout.ONE_SEGMENT);
    Pair fashion = pair(corpora.fashion(), Layout.ONE_SEGMENT);
    Pair tracks = pair(corpora.tracks(), Layout.ONE_SEGMENT);
    return List.of(
        changes.cpu(ONE_SEGMENT_CPU),
        fashion.cpu(ONE_SEGMENT_CPU),
        tracks.cpu(ONE_SEGMENT_CPU),
        changes.wholeSize(),
        fashion.wholeSize(),
        tracks.bytes(),
        tracks.bytesWithoutCodes());
  }

  List<Target> live() throws IOException {
    List<Target> targets = new ArrayList<>();
    for (Corpus corpus : List.of(corpora.changes(), corpora.live())) {
      Recipe ours = Recipe.ours(corpus, Layout.LIVE);
      // Stock comes in the middle, so that each of ours is its neighbour in time.
      List<Build> builds =
          lab.indexes()
              .buildInTurn(List.of(ours, Recipe.stock(corpus, Layout.LIVE), ours.underOurPolicy()));
      Build stock = builds.get(1);
      targets.add(report(new Pair(ours.title(), builds.getFirst(), stock)).cpu(LIVE_CPU));
      String title = ours.title() + ", our merge policy";
      targets.add(report(new Pair(title, builds.getLast(), stock)).cpu(OUR_POLICY_CPU));
    }
    return targets;
  }

  List<Target> million() throws IOException {
    Corpus corpus = corpora.million();
    // The small index comes after the large, so that compiling the code does not flatter growth.
    List<Build> builds =
        lab.indexes()
            .buildInTurn(
                List.of(
                    Recipe.stock(corpus, Layout.ONE_SEGMENT),
                    Recipe.ours(corpus, Layout.ONE_SEGMENT),
                    Recipe.ours(corpora.quick(), Layout.ONE_SEGMENT)));
    Pair million = report(new Pair(corpus.name(), builds.get(1), builds.get(0)));
    Build tenth = builds.get(2);
    String sizes = "sift " + corpus.size() + " and " + tenth.documents();
    return List.of(
        million.cpu(ONE_SEGMENT_CPU),
        million.bytes(),
        million.bytesWithoutCodes(),
        atMost(
            2, "Indexing CPU time/doc, times the smaller's", sizes, million.ours.cpuOver(tenth)));
  }

  private Pair pair(Corpus corpus, Layout layout) throws IOException {
    Recipe ours = Recipe.ours(corpus, layout);
    List<Build> builds = lab.indexes().buildInTurn(List.of(ours, Recipe.stock(corpus, layout)));
    return report(new Pair(ours.title(), builds.get(0), builds.get(1)));
  }

  private Pair report(Pair pair) throws IOException {
    lab.report()
        .add(Section.of(pair.title + ", indexing", Tables.indexes(pair.stock, List.of(pair.ours))));
    return pair;
  }
}
