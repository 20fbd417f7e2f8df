package io.luceneug.search.filter;

import io.luceneug.keys.ListedKeys;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.match.Accepted;
import io.luceneug.match.GraphPart;
import io.luceneug.match.Layout;
import io.luceneug.match.SearchableGraph;
import io.luceneug.partition.Partitioning;
import io.luceneug.plan.Sampling;
import io.luceneug.schema.VectorChecks;
import io.luceneug.search.partition.ChosenPartitions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes of a segment that a condition and a filter admit. It starts from the partitions
 * that the filter requires, or from its documents if they are few, or else from the window. For one
 * thread.
 */
public final class SegmentCandidates {
  private final LeafReaderContext leaf;
  private final SearchableGraph graph;
  private final @Nullable Bits readerAccepts;
  private final SearchFilter filter;
  private final int hits;
  private final List<Window> windows = new ArrayList<>(1);
  private final List<Admitted> admitted = new ArrayList<>(1);

  /** Some matches, and those of them that may be hits. No node is admitted twice. */
  public record Admitted(PartMatches found, Accepted accepted) {}

  /** The keys that the condition admits in one part, whose layout may be the stored one. */
  private record Window(GraphPart part, Region region, boolean stored) {}

  /**
   * Prepares for a search of about so many hits.
   *
   * @param readerAccepts what the segment's wrappers accept
   */
  public SegmentCandidates(
      LeafReaderContext leaf,
      SearchableGraph graph,
      @Nullable Bits readerAccepts,
      SearchFilter filter,
      int hits) {
    this.leaf = leaf;
    this.graph = graph;
    this.readerAccepts = readerAccepts;
    this.filter = filter;
    this.hits = hits;
  }

  /** Finds them. Call it once. */
  public List<Admitted> admittedBy(SegmentCondition condition) throws IOException {
    List<GraphPart> parts = graph.parts(leaf.reader(), condition.scale());
    Layout stored = parts.getFirst().layout();
    for (GraphPart part : parts) {
      Region region = PartMatches.regionIn(part, condition);
      if (region != null) {
        windows.add(new Window(part, region, part.layout().equals(stored)));
      }
    }
    String field = graph.partitionField();
    SearchFilter.ByTerms byTerms = field == null ? null : filter.byTermsOf(field);
    ChosenPartitions chosen =
        field == null || byTerms == null ? null : choose(field, byTerms, condition);
    if (windows.isEmpty()) {
      return admitted;
    }
    Weight rest = byTerms == null || chosen == null ? filter.rest() : byTerms.others();
    ScorerSupplier supplier = rest == null ? null : rest.scorerSupplier(leaf);
    if (rest != null && supplier == null) {
      return admitted;
    }
    if (chosen == null) {
      addAmongAll(supplier);
    } else {
      addPartitions(chosen, chosen.layouts(stored), supplier);
      addOutside(chosen.outside(), rest);
    }
    return admitted;
  }

  private @Nullable ChosenPartitions choose(
      String field, SearchFilter.ByTerms byTerms, SegmentCondition condition) throws IOException {
    FieldInfo keyword = leaf.reader().getFieldInfos().fieldInfo(field);
    if (keyword != null && !Partitioning.suits(keyword) && !condition.servesAWriter()) {
      throw VectorChecks.refuse(condition.field(), Partitioning.whyUnsuitable(keyword));
    }
    return windows.isEmpty()
        ? null
        : ChosenPartitions.of(leaf.reader(), graph, field, byTerms.terms());
  }

  private void addPartitions(
      ChosenPartitions chosen, List<Layout> layouts, @Nullable ScorerSupplier rest)
      throws IOException {
    List<PartMatches> found = new ArrayList<>(layouts.size());
    List<PartMatches> revised = new ArrayList<>(0);
    for (Window window : layouts.isEmpty() ? List.<Window>of() : windows) {
      if (!window.stored) {
        PartMatches.addIfAny(revised, window.part, new Matches(window.part.keys(), window.region));
        continue;
      }
      for (Layout layout : layouts) {
        GraphPart part = window.part.within(layout);
        PartMatches.addIfAny(found, part, new Matches(part.keys(), window.region));
      }
    }
    int own = found.size();
    found.addAll(revised);
    if (found.isEmpty()) {
      return;
    }
    Restrictions restrictions = restrictions(found);
    BitSet passing = rest == null ? null : restrictions.read(rest);
    Accepted accepted =
        chosen.withoutStrays(
            restrictions.accepted(filter.conditions(), passing, hits), graph.documents());
    add(found.subList(0, own), accepted);
    if (!revised.isEmpty()) {
      add(revised, accepted.among(layouts, chosen::holds));
    }
  }

  private void addOutside(@Nullable DocIdSetIterator docs, @Nullable Weight rest)
      throws IOException {
    if (docs == null) {
      return;
    }
    DocIdSetIterator passing = docs;
    if (rest != null) {
      ScorerSupplier supplier = rest.scorerSupplier(leaf);
      if (supplier == null) {
        return;
      }
      passing =
          ConjunctionUtils.intersectIterators(List.of(docs, supplier.get(docs.cost()).iterator()));
    }
    addAmongAll(
        ConstantScoreScorerSupplier.fromIterator(
            passing, 1, ScoreMode.COMPLETE_NO_SCORES, leaf.reader().maxDoc()));
  }

  /**
   * A filter's cost changes once the query cache holds it, so only its true size decides the plan.
   */
  private void addAmongAll(@Nullable ScorerSupplier rest) throws IOException {
    BitSet passing = null;
    if (rest != null && rest.cost() <= Sampling.FEW_DOCUMENTS) {
      DocIdSetIterator docs = rest.get(Long.MAX_VALUE).iterator();
      int[] first = first(docs, Sampling.FEW_DOCUMENTS + 1);
      if (first.length <= Sampling.FEW_DOCUMENTS) {
        addFew(first);
        return;
      }
      passing = new FixedBitSet(leaf.reader().maxDoc());
      Arrays.stream(first).forEach(passing::set);
      for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        passing.set(doc);
      }
    }
    List<PartMatches> found = new ArrayList<>(1);
    for (Window window : windows) {
      PartMatches.addIfAny(found, window.part, new Matches(window.part.keys(), window.region));
    }
    if (found.isEmpty()) {
      return;
    }
    Restrictions restrictions = restrictions(found);
    passing = passing != null || rest == null ? passing : restrictions.read(rest);
    if (passing != null && passing.cardinality() <= Sampling.FEW_DOCUMENTS) {
      addFew(first(new BitSetIterator(passing, 0), Sampling.FEW_DOCUMENTS));
    } else {
      add(found, restrictions.accepted(filter.conditions(), passing, hits));
    }
  }

  private void addFew(int[] docs) throws IOException {
    int[] nodes = graph.documents().nodesOf(docs);
    List<PartMatches> found = new ArrayList<>(1);
    for (Window window : nodes.length == 0 ? List.<Window>of() : windows) {
      GraphPart part =
          window.part.within(
              new Layout(new ListedKeys(window.part.layout().keys(), nodes), null, null, null));
      Matches matches = new Matches(part.keys(), window.region);
      if (part.sets() == null) {
        matches.count();
      }
      PartMatches.addIfAny(found, part, matches);
    }
    if (!found.isEmpty()) {
      add(found, restrictions(found).accepted(filter.conditions(), null, hits));
    }
  }

  private static int[] first(DocIdSetIterator docs, int most) throws IOException {
    IntArrayList first = new IntArrayList();
    while (first.size() < most && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      first.add(docs.docID());
    }
    return first.toIntArray();
  }

  private Restrictions restrictions(List<PartMatches> found) {
    return new Restrictions(leaf, graph, found, readerAccepts);
  }

  private void add(List<PartMatches> found, Accepted accepted) {
    for (int i = 0; accepted.count() > 0 && i < found.size(); i++) {
      admitted.add(new Admitted(found.get(i), accepted));
    }
  }
}
