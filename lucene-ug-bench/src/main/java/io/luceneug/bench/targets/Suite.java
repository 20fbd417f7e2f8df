package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.dataset.Datasets;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The groups of targets that can be run alone. They share their indexes through the cache. */
public enum Suite {
  INDEXING,
  INDEXING_LIVE,
  INDEXING_MILLION,
  INDEXING_TENANTS,
  QUICK,
  MILLION,
  CHANGES,
  ONE_SEGMENT,
  DISTRIBUTIONS,
  TEN_SEGMENTS,
  LIVE,
  LIVE_FILTER,
  TENANTS,
  CHURN,
  FILTER,
  PLAIN,
  SWEEP,
  WALK,
  TIME,
  VERSIONS,
  SETS,
  LANGCHAIN4J,
  SPRING_AI,
  STORE_TENANTS,
  STORE_SCAN,
  QUANTIZATION,
  REFRESH,
  MERGE,
  MERGE_POLICY,
  HEAP,
  COLD_FLOATS,
  COLD;

  /**
   * Adds the measurements to the report, and returns how they stand against the targets.
   *
   * @param speedShare the share of each mean speed ratio that is asked for
   */
  public List<Target> run(Lab lab, Datasets datasets, double speedShare) throws IOException {
    var corpora = new Corpora(datasets);
    var search = new SearchSuites(lab, corpora, speedShare);
    var indexing = new IndexingSuites(lab, corpora);
    return switch (this) {
      case INDEXING -> indexing.oneSegment();
      case INDEXING_LIVE -> indexing.live();
      case INDEXING_MILLION -> indexing.million();
      case INDEXING_TENANTS -> new TenantsSuite(lab, corpora.tenants()).indexing();
      case QUICK -> search.quick();
      case MILLION -> search.million();
      case CHANGES -> search.changes();
      case ONE_SEGMENT -> search.oneSegment();
      case DISTRIBUTIONS -> search.distributions();
      case TEN_SEGMENTS -> search.tenSegments();
      case LIVE -> search.live();
      case LIVE_FILTER -> search.liveFilter();
      case TENANTS -> new TenantsSuite(lab, corpora.tenants()).search();
      case CHURN -> search.churn();
      case FILTER -> search.filter();
      case PLAIN -> PlainSuite.run(lab, List.of(corpora.points(), corpora.changes()));
      case SWEEP -> SweepSuite.run(lab, corpora);
      case WALK -> WalkSuite.run(lab, corpora);
      case TIME -> TimeSuite.run(lab, corpora.lifetimes(150_000));
      case VERSIONS -> TimeSuite.versions(lab, corpora.quick());
      case SETS -> TimeSuite.sets(lab, datasets.load("sift", "points", 100_000));
      case LANGCHAIN4J -> new StoreSuite(lab, corpora.changes()).langChain4j();
      case SPRING_AI -> new StoreSuite(lab, corpora.changes()).springAi();
      case STORE_TENANTS -> new LargeStoreSuites(lab, datasets.rowLimit()).tenants();
      case STORE_SCAN -> new LargeStoreSuites(lab, datasets.rowLimit()).scan();
      case QUANTIZATION -> QuantizationSuite.run(lab, corpora.fashion());
      case REFRESH -> RefreshSuite.run(lab, corpora.changes());
      case MERGE -> MergeSuites.threads(lab, corpora.lifetimes(500_000));
      case MERGE_POLICY -> new MergePolicySuite(datasets.rowLimit()).run(lab);
      case HEAP -> MergeSuites.heap(lab, corpora.million());
      case COLD_FLOATS -> new ColdSuites(lab, corpora.topics()).floats();
      case COLD -> new ColdSuites(lab, corpora.million()).everything();
    };
  }

  /** Whether it may build kept indexes again, to time them. */
  public boolean timesBuilds() {
    return this == INDEXING
        || this == INDEXING_LIVE
        || this == INDEXING_MILLION
        || this == INDEXING_TENANTS;
  }

  /** As typed on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
