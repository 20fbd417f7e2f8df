package io.luceneug.search.filter;

import io.luceneug.keys.Matches;
import io.luceneug.match.SearchableGraph;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Matches in a graph's key trees.
 *
 * @param timeoutCheck what the segment's wrappers accept, which {@code ExitableDirectoryReader}
 *     watches being read
 */
record KeyListing(
    List<PartMatches> parts, SearchableGraph graph, int maxDoc, @Nullable Bits timeoutCheck)
    implements Listing {
  @Override
  public long estimate() {
    long sum = 0;
    for (PartMatches matches : parts) {
      sum += matches.guess();
    }
    return sum;
  }

  @Override
  public DocIdSetIterator outdated(SegmentCondition condition) throws IOException {
    return graph.revisions().docs(graph, condition.reader(), condition.scale()).iterator();
  }

  @Override
  public DocIdSetIterator documents() throws IOException {

    DocIdSetBuilder docs = new DocIdSetBuilder(maxDoc);
    for (PartMatches found : parts) {
      // Listing the matches themselves would sharpen their estimate, which a plan may follow.
      Matches matches = found.matches().copy();
      DocIdSetBuilder.BulkAdder adder = docs.grow(matches.count());
      matches.forEach(
          match -> {
            int doc = graph.documents().docOf(found.part().nodeOf(match));
            if (timeoutCheck != null) {
              boolean unused = timeoutCheck.get(doc);
            }
            adder.add(doc);
            return true;
          });
    }
    return docs.build().iterator();
  }
}
