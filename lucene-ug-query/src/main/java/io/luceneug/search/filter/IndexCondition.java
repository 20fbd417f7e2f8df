package io.luceneug.search.filter;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Staircase;
import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.VectorChecks;
import io.luceneug.search.request.IntervalCondition;
import io.luceneug.search.request.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;

/** An {@link IntervalCondition} as it applies to one index. */
public final class IndexCondition {
  private final IntervalCondition condition;
  private final IndexSearcher searcher;
  private final Map<Scale, Staircase> byScale = new ConcurrentHashMap<>(2);

  public IndexCondition(IntervalCondition condition, IndexSearcher searcher) {
    this.condition = condition;
    this.searcher = searcher;
  }

  IntervalCondition condition() {
    return condition;
  }

  /** Returns what it admits of the intervals of a scale. All segments share that. */
  Staircase on(Scale scale) {
    return byScale.computeIfAbsent(scale, condition::on);
  }

  public SegmentCondition in(LeafReaderContext leaf) {
    return new SegmentCondition(
        this,
        leaf.reader(),
        IntervalSchema.scaleOf(leaf.reader().getFieldInfos(), condition.field(), Scale.UNKNOWN));
  }

  /**
   * Returns the segments that have vectors with intervals.
   *
   * @throws IllegalArgumentException if the field is not one of vectors, or the target does not
   *     suit it
   */
  public List<LeafReaderContext> segmentsFor(Target target) {
    List<LeafReaderContext> segments = new ArrayList<>();
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        FieldInfos infos = leaf.reader().getFieldInfos();
        FieldInfo info = infos.fieldInfo(condition.field());
        if (info != null && info.hasVectorValues() && IntervalSource.anyIn(infos, info.name)) {
          target.checkSuits(info);
          segments.add(leaf);
        }
      }
    } catch (IllegalArgumentException e) {
      if (servesAWriter()) {
        return List.of();
      }
      throw e;
    }
    if (segments.isEmpty()) {
      checkField();
      if (!servesAWriter()
          && !hasVectors()
          && anySegment(infos -> IntervalSource.VECTORLESS.in(infos, condition.field()) != null)) {
        throw VectorChecks.refuse(
            condition.field(),
            "its intervals have no vectors; match them with an IntervalConditionQuery, which can be the filter of a kNN query");
      }
    }
    return segments;
  }

  /**
   * Refuses a field of some other type. Vectors alone are no mistake, since deletes may have taken
   * the last interval.
   */
  public IndexCondition checkField() {
    String field = condition.field();
    if (!anySegment(infos -> IntervalSource.anyIn(infos, field))
        && anySegment(infos -> infos.fieldInfo(field) != null)
        && !hasVectors()
        && !servesAWriter()) {
      throw VectorChecks.refuse(
          field, "it has no vectors and no intervals; index it with IntervalVectorFields.of(...)");
    }
    return this;
  }

  /** The same for a field whose intervals are read, and not matched. */
  public static void checkField(IndexSearcher searcher, String field) {
    new IndexCondition(IntervalCondition.of(field, Relation.OVERLAPS, Interval.all()), searcher)
        .checkField();
  }

  private boolean hasVectors() {
    return anySegment(
        infos -> {
          FieldInfo info = infos.fieldInfo(condition.field());
          return info != null && info.hasVectorValues();
        });
  }

  private boolean anySegment(Predicate<FieldInfos> test) {
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      if (test.test(leaf.reader().getFieldInfos())) {
        return true;
      }
    }
    return false;
  }

  /**
   * {@code IndexWriter} runs a delete by query, or a merge's retention query, on each segment alone
   * and with no cache. It would close itself on an exception, and lose its buffered documents.
   */
  public boolean servesAWriter() {
    return searcher.getIndexReader() instanceof CodecReader && searcher.getQueryCache() == null;
  }
}
