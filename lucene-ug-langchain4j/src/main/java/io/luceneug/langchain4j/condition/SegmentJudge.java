package io.luceneug.langchain4j.condition;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.langchain4j.condition.Condition.All;
import io.luceneug.langchain4j.condition.Condition.Comparison;
import io.luceneug.langchain4j.condition.Condition.Custom;
import io.luceneug.langchain4j.condition.Condition.Found;
import io.luceneug.langchain4j.condition.Condition.Negation;
import io.luceneug.langchain4j.schema.EntryReader;
import io.luceneug.langchain4j.schema.Kind;
import io.luceneug.langchain4j.schema.Schema;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * Decides a condition for all the entries of a segment at once. Each part is asked about just the
 * entries that {@link Filter#test} would ask it about. A {@code BooleanQuery} could not do that,
 * nor tell failing from refusing under a negation, nor take more than 1,024 parts.
 */
record SegmentJudge(
    IndexSearcher searcher,
    LeafReaderContext leaf,
    Function<Comparison, Access> accesses,
    EntryJudge entryJudge) {

  /** The documents in neither set have failed, or were not asked about. */
  private record Verdicts(FixedBitSet accepted, FixedBitSet refused) {
    Verdicts swapped() {
      return new Verdicts(/* accepted= */ refused, /* refused= */ accepted);
    }
  }

  /** Returns the live documents that it accepts. As in LangChain4j, each has a text segment. */
  FixedBitSet accepted(Condition condition) throws IOException {
    FixedBitSet asked = find(Lookup.terms(List.of(Schema.HAS_SEGMENT)));
    Bits live = leaf.reader().getLiveDocs();
    if (live != null) {
      live.applyMask(asked, 0);
    }
    return judge(condition, asked).accepted();
  }

  /** Leaves {@code asked} as it is. */
  private Verdicts judge(Condition condition, FixedBitSet asked) throws IOException {
    return switch (condition) {
      case All all -> judgeAll(all.parts(), asked);
      case Negation negation -> judge(negation.negated(), asked).swapped();
      case Found found -> lookUp(found.lookup(), asked);
      case Comparison comparison -> compare(comparison, asked);
      case Custom custom -> {
        var verdicts = new Verdicts(none(), none());
        test(custom, asked, verdicts);
        yield verdicts;
      }
    };
  }

  private Verdicts judgeAll(List<Condition> parts, FixedBitSet asked) throws IOException {
    FixedBitSet accepted = asked.clone();
    FixedBitSet refused = none();
    for (int i = 0; i < parts.size() && !accepted.scanIsEmpty(); i++) {
      Verdicts verdicts = judge(parts.get(i), accepted);
      accepted = verdicts.accepted();
      refused.or(verdicts.refused());
    }
    return new Verdicts(accepted, refused);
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
        if (entryJudge.isMistaken(comparison) || access.tested().contains(kind)) {
          test(comparison, undecided, verdicts);
        }
      }
    }
    return verdicts;
  }

  private void test(Condition condition, FixedBitSet asked, Verdicts verdicts) throws IOException {
    var entries = new EntryReader(leaf.reader());
    DocIdSetIterator docs = new BitSetIterator(asked, 0);
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      switch (entryJudge.judge(condition, entries.read(doc))) {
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

  private FixedBitSet none() {
    return new FixedBitSet(leaf.reader().maxDoc());
  }
}
