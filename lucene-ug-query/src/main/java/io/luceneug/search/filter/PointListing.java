package io.luceneug.search.filter;

import io.luceneug.keys.Bounds;
import io.luceneug.keys.Staircase;
import io.luceneug.schema.IntervalSchema;
import java.io.IOException;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.DocIdSetBuilder;
import org.apache.lucene.util.IntsRef;

/** Matches among the points that stand for intervals without vectors. */
record PointListing(PointValues points, Staircase windows, int maxDoc) implements Listing {
  @Override
  public long estimate() {
    return points.estimateDocCount(new Gatherer());
  }

  @Override
  public DocIdSetIterator outdated(SegmentCondition condition) throws IOException {
    return condition.revisions();
  }

  @Override
  public DocIdSetIterator documents() throws IOException {
    Gatherer gatherer = new Gatherer();
    points.intersect(gatherer);
    return gatherer.docs.build().iterator();
  }

  private final class Gatherer implements PointValues.IntersectVisitor {
    private final DocIdSetBuilder docs = new DocIdSetBuilder(maxDoc);
    private DocIdSetBuilder.BulkAdder adder = docs.grow(0);

    @Override
    public void grow(int count) {
      adder = docs.grow(count);
    }

    @Override
    public void visit(int doc) {
      adder.add(doc);
    }

    @Override
    public void visit(DocIdSetIterator run) throws IOException {
      adder.add(run);
    }

    @Override
    public void visit(IntsRef run) {
      adder.add(run);
    }

    @Override
    public void visit(int doc, byte[] interval) {
      if (windows.admits(IntervalSchema.start(interval, 0), IntervalSchema.end(interval, 0))) {
        adder.add(doc);
      }
    }

    @Override
    public PointValues.Relation compare(byte[] low, byte[] high) {
      Bounds cell =
          new Bounds(
              IntervalSchema.start(low, 0),
              IntervalSchema.start(high, 0),
              IntervalSchema.end(low, 0),
              IntervalSchema.end(high, 0));
      if (windows.admitsAll(cell)) {
        return PointValues.Relation.CELL_INSIDE_QUERY;
      }
      return windows.admitsAny(cell)
          ? PointValues.Relation.CELL_CROSSES_QUERY
          : PointValues.Relation.CELL_OUTSIDE_QUERY;
    }
  }
}
