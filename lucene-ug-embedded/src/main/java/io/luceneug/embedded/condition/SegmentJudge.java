package io.luceneug.embedded.condition;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.luceneug.embedded.condition.Condition.All;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Custom;
import io.luceneug.embedded.condition.Condition.Found;
import io.luceneug.embedded.condition.Condition.HasText;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Flowchart.Step;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.schema.Kind;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides a condition for all the entries of a segment at once. Each test is asked about just the
 * entries that {@link EntryJudge} would ask it about. A {@code BooleanQuery} could not do that, nor
 * tell failing from refusing under a negation, nor take more than 1,024 parts.
 */
record SegmentJudge(
    IndexSearcher searcher,
    LeafReaderContext leaf,
    Function<Comparison, Access> accesses,
    EntryJudge entryJudge) {

  /** The documents in neither set have failed, or were not asked about. */
  private record Verdicts(FixedBitSet accepted, FixedBitSet refused) {}

  /**
   * Returns the live documents that it accepts.
   *
   * @param among if there is such a term, no test is asked about a document that lacks it
   */
  FixedBitSet accepted(Flowchart chart, @Nullable Term among) throws IOException {
    FixedBitSet all = among == null ? everyDocument() : find(Lookup.terms(List.of(among)));
    Bits live = leaf.reader().getLiveDocs();
    if (live != null) {
      live.applyMask(all, 0);
    }
    Map<Integer, FixedBitSet> waiting = new HashMap<>();
    send(all, Flowchart.START, waiting);
    for (Step step : chart.steps()) {
      FixedBitSet asked = waiting.remove(step.label());
      if (asked != null) {
        Verdicts verdicts = judge(step.test(), asked);
        send(verdicts.accepted(), step.ifAccepted(), waiting);
        send(verdicts.refused(), step.ifRefused(), waiting);
      }
    }
    FixedBitSet accepted = waiting.get(Flowchart.ACCEPT);
    return accepted == null ? none() : accepted;
  }

  private static void send(FixedBitSet docs, int label, Map<Integer, FixedBitSet> waiting) {
    if (label != Flowchart.REFUSE && !docs.scanIsEmpty()) {
      FixedBitSet earlier = waiting.putIfAbsent(label, docs);
      if (earlier != null) {
        earlier.or(docs);
      }
    }
  }

  private Verdicts judge(Condition test, FixedBitSet asked) throws IOException {
    return switch (test) {
      case All always when always.parts().isEmpty() -> new Verdicts(asked, none());
      case HasText() ->
          leaf.reader().docFreq(Schema.HAS_TEXT) == leaf.reader().maxDoc()
              ? new Verdicts(asked, none())
              : lookUp(Lookup.terms(List.of(Schema.HAS_TEXT)), asked);
      case Present(String key) ->
          lookUp(
              Lookup.terms(Stream.of(Kind.values()).map(kind -> Schema.has(key, kind)).toList()),
              asked);
      case Found found -> lookUp(found.lookup(), asked);
      case Comparison comparison -> compare(comparison, asked);
      case Custom custom -> {
        var verdicts = new Verdicts(none(), none());
        test(custom, asked, verdicts);
        yield verdicts;
      }
      default -> throw new AssertionError("no test: " + test.getClass());
    };
  }

  private Verdicts lookUp(Lookup lookup, FixedBitSet asked) throws IOException {
    FixedBitSet accepted = find(lookup);
    accepted.and(asked);
    FixedBitSet refused = asked.clone();
    refused.andNot(accepted);
    return new Verdicts(accepted, refused);
  }

  private Verdicts compare(Comparison comparison, FixedBitSet asked) throws IOException {
    Access access = accesses.apply(comparison);
    Verdicts verdicts = lookUp(access.lookup(), asked);
    for (Kind kind : Kind.values()) {
      PostingsEnum holders =
          access.indexed().contains(kind)
              ? null
              : leaf.reader().postings(Schema.has(comparison.key(), kind), PostingsEnum.NONE);
      if (holders != null) {
        FixedBitSet undecided = none();
        undecided.or(holders);
        undecided.and(asked);
        verdicts.refused().andNot(undecided);
        if (access.tests(kind)) {
          test(comparison, undecided, verdicts);
        }
      }
    }
    return verdicts;
  }

  private void test(Condition test, FixedBitSet asked, Verdicts verdicts) throws IOException {
    var entries = new EntryReader(leaf.reader());
    DocIdSetIterator docs = new BitSetIterator(asked, 0);
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      switch (entryJudge.judge(test, entries.readMetadata(doc))) {
        case ACCEPTED -> verdicts.accepted().set(doc);
        case REFUSED -> verdicts.refused().set(doc);
        case FAILED -> {}
      }
    }
  }

  private FixedBitSet find(Lookup lookup) throws IOException {
    FixedBitSet found = none();
    lookup.find(searcher, leaf, found);
    return found;
  }

  private FixedBitSet everyDocument() {
    FixedBitSet all = none();
    all.set(0, all.length());
    return all;
  }

  private FixedBitSet none() {
    return new FixedBitSet(leaf.reader().maxDoc());
  }
}
