package io.luceneug.revision;

import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyIndex;
import io.luceneug.match.GraphPart;
import io.luceneug.match.SearchableGraph;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;

/**
 * Derives one reader's {@link RevisedNodes} from those of any other reader of the segment. Lucene
 * does not tell which doc values changed, so it reads them all in order; but it copies only those
 * that differ, into a new {@link Batch}.
 */
final class RevisionDiff {
  /**
   * A batch is joined to the next unless it is this many times as large. More would leave a search
   * fewer batches to open, and copy each revision more often.
   */
  private static final int GROWTH = 4;

  /** So few are copied sooner than a search opens one more batch. */
  private static final int FEW = 32;

  private final Scale scale;
  private final SearchableGraph graph;
  private final KeyIndex keys;
  private final Endpoints starts;
  private final Endpoints ends;
  private final @Nullable KeySets sets;
  private final Cursor[] cursors;
  private final Map<Batch.Type, Batch> fresh = new LinkedHashMap<>();
  private @Nullable FixedBitSet outdated;

  /** Takes the field's scale. */
  RevisionDiff(RevisedNodes other, Scale scale, SearchableGraph graph) {
    this.scale = scale;
    this.graph = graph;
    List<GraphPart> stored = graph.storedParts(scale, null);
    keys = stored.getFirst().keys();
    starts = stored.getFirst().starts();
    ends = stored.getFirst().ends();
    sets = stored.getLast().sets();
    cursors = other.batches().stream().map(Cursor::new).toArray(Cursor[]::new);
  }

  /** Returns what the intervals that override the companion come to. */
  RevisedNodes apply(StoredIntervals overrides, int maxDoc) throws IOException {
    RoaringDocIdSet.Builder docs = new RoaringDocIdSet.Builder(maxDoc);
    KnnVectorValues.DocIndexIterator vectors = graph.vectors().iterator();
    while (overrides.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      int doc = overrides.docID();
      IntervalList intervals = overrides.read();
      if (keep(doc, intervals)
          || (vectors.docID() < doc ? vectors.advance(doc) : vectors.docID()) != doc
          || add(doc, graph.nodeOf(vectors.index()), intervals)) {
        docs.add(doc);
      }
    }

    List<BatchView> batches = new ArrayList<>();
    for (Cursor cursor : cursors) {
      push(batches, cursor.finish());
    }
    for (Batch batch : fresh.values()) {
      push(batches, BatchView.of(batch));
    }
    RoaringDocIdSet revised = docs.build();
    return revised.cardinality() == 0
        ? RevisedNodes.NONE
        : new RevisedNodes(revised, outdated, List.copyOf(batches));
  }

  /** Keeps a revision in the batch that has it already, and returns whether one does. */
  private boolean keep(int doc, IntervalList intervals) {
    for (Cursor cursor : cursors) {
      if (cursor.keep(doc, intervals)) {
        return true;
      }
    }
    return false;
  }

  /** Adds a revision to a new batch unless a merge has built it in, and returns whether it did. */
  private boolean add(int doc, int node, IntervalList intervals) throws IOException {
    if (intervals.scale().equals(scale) && isBuiltIn(node, intervals)) {
      return false;
    }
    fresh.computeIfAbsent(Batch.Type.of(intervals), Batch::new).add(doc, node, intervals);
    outdate(node);
    return true;
  }

  private boolean isBuiltIn(int node, IntervalList intervals) throws IOException {
    long key = keys.key(node);
    if (key != Key.NONE) {
      return !intervals.isSet() && standsFor(key, starts, ends, intervals, 0);
    }
    if (sets == null) {
      return intervals.size() == 0;
    }
    int from = sets.from(node);
    boolean same = sets.to(node) - from == intervals.size();
    for (int i = 0; same && i < intervals.size(); i++) {
      same = standsFor(sets.key(from + i), sets.starts(), sets.ends(), intervals, i);
    }
    return same;
  }

  private static boolean standsFor(
      long key, Endpoints starts, Endpoints ends, IntervalList intervals, int index)
      throws IOException {
    return intervals.start(index) == starts.get(Key.start(key) - 1)
        && intervals.end(index) == ends.get(Key.end(key) - 1);
  }

  private void outdate(int node) {
    if (outdated == null) {
      outdated = new FixedBitSet(keys.size());
    }
    outdated.set(node);
  }

  /** Adds a batch, joined to those before it of its type that are not much larger. */
  private static void push(List<BatchView> batches, BatchView view) {
    if (view.size() == 0) {
      return;
    }
    BatchView last = view;
    for (int i = batches.size() - 1; i >= 0; i--) {
      BatchView older = batches.get(i);
      if (older.batch().type().equals(view.batch().type())
          && older.size() <= Math.max(FEW, (long) GROWTH * last.size())) {
        last = batches.remove(i).joinedWith(last);
      }
    }
    boolean mostlyReplaced = last.size() < last.batch().size() / 2;
    batches.add(
        mostlyReplaced ? last.joinedWith(BatchView.of(new Batch(last.batch().type()))) : last);
  }

  /** Goes through one of the other reader's batches, and notes the entries that are not kept. */
  private final class Cursor {
    private final BatchView view;
    private final Batch batch;
    private @Nullable FixedBitSet replaced;
    private int size;
    private int index;

    Cursor(BatchView view) {
      this.view = view;
      batch = view.batch();
      size = view.size();
    }

    boolean keep(int doc, IntervalList intervals) {
      dropUntil(doc);
      if (index < batch.size()
          && batch.doc(index) == doc
          && view.holds(index)
          && batch.has(index, intervals)) {
        outdate(batch.node(index++));
        return true;
      }
      return false;
    }

    BatchView finish() {
      dropUntil(DocIdSetIterator.NO_MORE_DOCS);
      return replaced == null ? view : new BatchView(batch, replaced, size);
    }

    private void dropUntil(int doc) {
      for (; index < batch.size() && batch.doc(index) < doc; index++) {
        if (view.holds(index)) {
          if (replaced == null) {
            FixedBitSet before = view.replaced();
            replaced = before == null ? new FixedBitSet(keys.size()) : before.clone();
          }
          replaced.set(batch.node(index));
          size--;
        }
      }
    }
  }
}
