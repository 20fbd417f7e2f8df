package io.luceneug.search.filter;

import io.luceneug.keys.Staircase;
import io.luceneug.match.GraphProbe;
import io.luceneug.match.SearchableGraph;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.request.Target;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The matches of a condition in an index of the intervals that documents came with. */
interface Listing {
  long estimate();

  /** Returns the documents, deleted or not. */
  DocIdSetIterator documents() throws IOException;

  /** Returns the documents whose revisions the index does not hold. */
  DocIdSetIterator outdated(SegmentCondition condition) throws IOException;

  /** Returns the listing of a segment's only index of the field, or null if it has none or two. */
  static @Nullable Listing of(SegmentCondition condition) throws IOException {
    LeafReader reader = condition.reader();
    FieldInfos infos = reader.getFieldInfos();
    Staircase windows = condition.on(condition.scale());
    boolean withVectors = IntervalSchema.hasIntervals(infos, condition.field());
    FieldInfo vectorless = IntervalSource.VECTORLESS.in(infos, condition.field());
    if (vectorless != null) {
      PointValues points = withVectors ? null : reader.getPointValues(vectorless.name);
      return points == null ? null : new PointListing(points, windows, reader.maxDoc());
    }
    FieldInfo info = infos.fieldInfo(condition.field());
    if (!withVectors || info == null || !info.hasVectorValues()) {
      return null;
    }
    GraphProbe probe = Target.anyFor(info).probe(reader, info.name);
    SearchableGraph graph = probe.graph();
    if (graph == null) {
      return null;
    }
    List<PartMatches> matches =
        PartMatches.of(graph.storedParts(condition.scale(), null), condition);
    return new KeyListing(matches, graph, reader.maxDoc(), probe.acceptedDocs());
  }

  /** Returns the documents as their revisions have left them. */
  default DocIdSetIterator revisedDocuments(SegmentCondition condition) throws IOException {
    DocIdSetIterator outdated = outdated(condition);
    if (outdated.nextDoc() == DocIdSetIterator.NO_MORE_DOCS) {
      return documents();
    }
    FixedBitSet docs = new FixedBitSet(condition.reader().maxDoc());
    docs.or(documents());
    StoredIntervals revisions = condition.revisions();
    for (int doc = outdated.docID();
        doc != DocIdSetIterator.NO_MORE_DOCS;
        doc = outdated.nextDoc()) {
      if (revisions.reach(doc) && condition.admits(revisions)) {
        docs.set(doc);
      } else {
        docs.clear(doc);
      }
    }
    return new BitSetIterator(docs, docs.cardinality());
  }
}
