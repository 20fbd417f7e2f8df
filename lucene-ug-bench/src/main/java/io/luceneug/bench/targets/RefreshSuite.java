package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Indexer;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.progress.CpuClock;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import java.io.IOException;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/**
 * Reopens a near-real-time reader after each thousand documents. Stock HNSW builds its graph as
 * documents arrive, and ours when they are flushed, so the adding is timed as well as the refresh.
 */
final class RefreshSuite {
  private static final int BATCH = 1000;

  /** Mean CPU milliseconds for a batch. Merges run in the refresh that starts them. */
  private record Times(double adding, double refreshing) {
    double both() {
      return adding + refreshing;
    }
  }

  private RefreshSuite() {}

  static List<Target> run(Lab lab, Corpus corpus) throws IOException {
    Table table =
        Table.of("refresh", text("Index"), number("Adding CPU ms", 1), number("Refresh CPU ms", 1));
    Times ours = measure(lab, Recipe.ours(corpus, Layout.LIVE), table);
    Times stock = measure(lab, Recipe.stock(corpus, Layout.LIVE), table);
    lab.report().add(Section.of(corpus.name() + ", refreshed after each " + BATCH, table));
    return List.of(
        Target.atMost(
            0.4,
            "CPU time of a refresh, times stock's",
            corpus.name(),
            ours.refreshing / stock.refreshing),
        Target.atMost(
            0.4, "The same, with adding its documents", corpus.name(), ours.both() / stock.both()));
  }

  private static Times measure(Lab lab, Recipe recipe, Table table) throws IOException {
    int rows = recipe.corpus().size();
    double adding = 0;
    double refreshing = 0;
    try (ScratchIndex scratch = ScratchIndex.empty(lab);
        Directory directory = new MMapDirectory(scratch.path());
        var writer =
            new IndexWriter(
                directory, recipe.layout().config(recipe.schema()).setCommitOnClose(false));
        var readers = new ReaderManager(writer);
        ProgressBar bar = Progress.start("Refreshing: " + recipe.schema().name(), rows)) {
      var indexer = new Indexer(recipe, writer);
      for (int from = 0; from < rows; from += BATCH) {
        double start = CpuClock.seconds();
        indexer.add(from, Math.min(rows, from + BATCH), bar);
        double added = CpuClock.seconds();
        readers.maybeRefreshBlocking();
        adding += added - start;
        refreshing += CpuClock.seconds() - added;
      }
    }
    int batches = Math.ceilDiv(rows, BATCH);
    var times = new Times(1e3 * adding / batches, 1e3 * refreshing / batches);
    table.add(recipe.schema().name(), times.adding, times.refreshing);
    return times;
  }
}
