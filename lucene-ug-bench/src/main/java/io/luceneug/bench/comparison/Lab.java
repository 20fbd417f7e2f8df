package io.luceneug.bench.comparison;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Protocol;
import io.luceneug.bench.report.Report;
import io.luceneug.bench.workload.AnswerCache;
import io.luceneug.bench.workload.Shape;
import io.luceneug.bench.workload.Workload;
import java.nio.file.Path;
import java.util.List;

/**
 * What every experiment of a run shares.
 *
 * @param workFolder holds the caches, and takes scratch files
 * @param withJVector whether a comparison also measures JVector
 */
public record Lab(
    Protocol protocol,
    Meter meter,
    IndexCache indexes,
    AnswerCache answers,
    Report report,
    Path workFolder,
    boolean withJVector) {

  public Workload workload(Corpus corpus, Shape shape) {
    return shape.draw(corpus, protocol.k(), protocol.queries());
  }

  public List<Workload> standardWorkloads(Corpus corpus) {
    return Shape.standardFor(corpus.intervals()).stream().map(s -> workload(corpus, s)).toList();
  }
}
