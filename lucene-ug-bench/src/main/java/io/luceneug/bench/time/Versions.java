package io.luceneug.bench.time;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.comparison.Tables;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.measure.CpuRace;
import io.luceneug.bench.measure.Measurement;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.report.Section;
import io.luceneug.bench.report.Table;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Workload;
import io.luceneug.document.IntervalVectorFields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.MMapDirectory;

/** Collapsing the versions of entities, beside the same query without it. */
public final class Versions {
  private static final int VERSIONS = 8;
  private static final String ENTITY = "entity";

  /** Added to SIFT's values, it leaves little over two entities in the best ten documents. */
  private static final float DEVIATION = 3;

  private static final int PASSES = 7;

  private final Lab lab;
  private final int entities;
  private final Corpus corpus;
  private final ExactAnswers.Weigher plain;

  /**
   * Takes an eighth of the vectors as entities. The rows hold one version of all, then the next.
   */
  public Versions(Lab lab, Corpus source) {
    this.lab = lab;
    entities = Math.ceilDiv(source.size(), VERSIONS);
    var random = new Random(1);
    var rows = new float[source.size()][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = source.vectors().get(row % entities).clone();
      for (int i = 0; i < rows[row].length; i++) {
        rows[row][i] += DEVIATION * (float) random.nextGaussian();
      }
    }
    String name = source.name() + ", eight versions";
    var vectors = new Vectors(name, rows.length, source.vectors().dimension(), row -> rows[row]);
    corpus = Corpus.of(name, vectors, source.intervals(), source.queries(), source.similarity());
    plain = ExactAnswers.unweighted(corpus);
  }

  /** Measures default searches of a segment for each version, and then of one for all. */
  public List<Duel> measure(Path folder) throws IOException {
    List<Workload> workloads = new ArrayList<>(lab.standardWorkloads(corpus));
    workloads.addFirst(TimeQueries.everything(lab, corpus));
    List<ExactAnswers> answers = workloads.stream().map(this::bestGroups).toList();
    List<Duel> duels = new ArrayList<>();
    try (var directory = new MMapDirectory(folder);
        var writer =
            new IndexWriter(
                directory,
                TimeIndex.config()
                    .setRAMBufferSizeMB(1024)
                    .setMaxBufferedDocs(Math.max(2, entities))
                    .setMergePolicy(new LogDocMergePolicy()))) {
      for (int row = 0; row < corpus.size(); row++) {
        writer.addDocument(document(row));
      }
      for (int segments : List.of(VERSIONS, 1)) {
        writer.forceMerge(segments);
        Table table = Tables.search();
        try (var reader = DirectoryReader.open(writer)) {
          for (ExactAnswers exact : answers) {
            duels.add(race(TimeIndex.uncached(reader), exact, table));
          }
        }
        lab.report().add(Section.of(corpus.name() + ", segments: " + segments, table));
      }
    }
    return duels;
  }

  private List<Field> document(int row) {
    List<Field> fields =
        new ArrayList<>(
            IntervalVectorFields.of(
                Schema.VECTOR,
                corpus.vectors().get(row),
                corpus.similarity(),
                corpus.intervals().get(row)));
    fields.add(new KeywordField(ENTITY, "entity-" + row % entities, Field.Store.NO));
    return fields;
  }

  private Duel race(IndexSearcher searcher, ExactAnswers groups, Table table) throws IOException {
    Workload workload = groups.workload();
    UnifiedGraph collapsing =
        UnifiedGraph.of(
            "collapseBy",
            searcher,
            request -> UnifiedGraph.query(request, null).collapseBy(ENTITY));
    List<Trial> trials =
        List.of(
            lab.meter().leastEffort(collapsing.withDefaultBeam(), groups, Trial.UNLIMITED),
            lab.meter()
                .leastEffort(
                    UnifiedGraph.of("every version", searcher).withDefaultBeam(),
                    lab.answers().get(corpus, workload),
                    Trial.UNLIMITED));
    List<Measurement> timed = CpuRace.run(trials, workload, PASSES);
    Tables.addSearch(table, workload.name(), lab.protocol().recall(), timed);
    return new Duel(
        timed.getFirst().queriesPerSecond() / timed.getLast().queriesPerSecond(),
        trials.getFirst().recall());
  }

  /** A hit is right only if it is the best matching version of one of the best entities. */
  private ExactAnswers bestGroups(Workload workload) {
    List<ExactAnswers.Answer> answers = new ArrayList<>();
    for (Request request : workload.requests()) {
      double[] best =
          IntStream.range(0, entities)
              .mapToDouble(entity -> bestScore(request, entity))
              .filter(score -> score >= 0)
              .toArray();
      Arrays.sort(best);
      float least = best.length == 0 ? 0 : (float) best[Math.max(0, best.length - request.k())];
      answers.add(new ExactAnswers.Answer(best.length, least));
    }
    return new ExactAnswers(
        corpus,
        workload,
        answers,
        (request, row) ->
            plain.weight(request, row)
                * (score(request, row) >= bestScore(request, row % entities) ? 1 : 0));
  }

  /** Returns a negative score if no version matches. */
  private float bestScore(Request request, int entity) {
    float best = -1;
    for (int row = entity; row < corpus.size(); row += entities) {
      best = Float.isNaN(plain.weight(request, row)) ? best : Math.max(best, score(request, row));
    }
    return best;
  }

  private float score(Request request, int row) {
    return corpus.similarity().compare(request.target(), corpus.vectors().get(row));
  }
}
