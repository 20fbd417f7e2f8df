package io.luceneug.bench.time;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.progress.CpuClock;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Workload;
import io.luceneug.document.IntervalFields;
import io.luceneug.interval.Interval;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.search.Query;

/**
 * Gives a fifth of the documents the interval of another, with a refresh after each thousand.
 *
 * @param speedOverReplacing of revising, over replacing the same documents
 * @param searches on the revised index, beside the same on the index as it was built
 */
public record Revisions(double speedOverReplacing, List<Duel> searches) {
  private static final int ROWS_PER_CHANGED = 5;
  private static final int BATCH = 1000;

  /** The first round lets the JVM compile each way. */
  private static final int ROUNDS = 2;

  @FunctionalInterface
  private interface Change {
    void apply(int row, Interval interval) throws IOException;
  }

  /** CPU microseconds for each document. */
  private record Times(double writing, double searching) {}

  public static Revisions measure(Lab lab, TimeIndex index) throws IOException {
    Corpus corpus = index.corpus();
    int[] sources =
        IntStream.range(0, corpus.size())
            .map(row -> row % ROWS_PER_CHANGED == 0 ? index.secondOf(row) : row)
            .toArray();
    Corpus revised =
        Corpus.of(
            corpus.name(),
            corpus.vectors(),
            corpus.intervals().select(sources),
            corpus.queries(),
            corpus.similarity());
    Query probe =
        UnifiedGraph.query(lab.standardWorkloads(corpus).getFirst().requests().getFirst(), null);
    for (int round = 1; ; round++) {
      Times replacing;
      try (IndexWriter writer = index.writer()) {
        replacing =
            time(
                writer,
                revised,
                probe,
                (row, interval) ->
                    writer.updateDocument(TimeIndex.id(row), index.document(row, interval)));
      }
      try (IndexWriter writer = index.writer()) {
        Times revising =
            time(
                writer,
                revised,
                probe,
                (row, interval) ->
                    writer.updateDocValues(
                        TimeIndex.id(row), IntervalFields.revision(Schema.VECTOR, interval)));
        if (round == ROUNDS) {
          Table changes =
              Table.of(
                  "changes",
                  Table.Column.text("Way"),
                  Table.Column.number("CPU microseconds a document", 1),
                  Table.Column.number("And for the first search of each reader", 1));
          changes.add("IntervalFields.revision", revising.writing, revising.searching);
          changes.add("updateDocument", replacing.writing, replacing.searching);
          Table table = Tables.search();
          List<Duel> searches = search(lab, index, writer, revised, table);
          lab.report().add(Section.of(corpus.name() + ", a fifth revised", changes, table));
          return new Revisions(replacing.writing / revising.writing, searches);
        }
      }
    }
  }

  private static Times time(IndexWriter writer, Corpus revised, Query probe, Change change)
      throws IOException {
    double writing = 0;
    double searching = 0;
    int changed = Math.ceilDiv(revised.size(), ROWS_PER_CHANGED);
    int batches = Math.ceilDiv(changed, BATCH);
    try (var readers = new ReaderManager(writer)) {
      for (int batch = 0; batch < batches; batch++) {
        double start = CpuClock.seconds();
        for (int row = batch * ROWS_PER_CHANGED;
            row < revised.size();
            row += batches * ROWS_PER_CHANGED) {
          change.apply(row, revised.intervals().get(row));
        }
        readers.maybeRefreshBlocking();
        double refreshed = CpuClock.seconds();
        DirectoryReader reader = readers.acquire();
        TimeIndex.uncached(reader).count(probe);
        readers.release(reader);
        writing += refreshed - start;
        searching += CpuClock.seconds() - refreshed;
      }
    }
    return new Times(1e6 * writing / changed, 1e6 * searching / changed);
  }

  private static List<Duel> search(
      Lab lab, TimeIndex index, IndexWriter writer, Corpus revised, Table table)
      throws IOException {
    List<Duel> duels = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      UnifiedGraph after = UnifiedGraph.of("a fifth revised", TimeIndex.uncached(reader));
      UnifiedGraph before = UnifiedGraph.of("as built", index.searcher());
      for (Workload workload : lab.standardWorkloads(index.corpus())) {
        duels.add(
            Duel.of(
                lab,
                table,
                after,
                lab.answers().get(revised, workload),
                before,
                lab.answers().get(index.corpus(), workload)));
      }
    }
    return duels;
  }
}
