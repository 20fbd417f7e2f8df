package io.luceneug.opensearch.shard;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Matches every nested document that shares its parent with one of some hits. */
final class Siblings extends Query {
  private record Block(int first, int parent) {}

  private final List<Block> blocks = new ArrayList<>();

  /** The hits must have different parents. */
  Siblings(Hits hits, BitSetProducer parents, IndexSearcher searcher) throws IOException {
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      int end = hits.placeOf(leaf.docBase + leaf.reader().maxDoc());
      for (int place = hits.placeOf(leaf.docBase); place < end; place++) {
        BitSet bits = Objects.requireNonNull(parents.getBitSet(leaf));
        int child = hits.docs()[place] - leaf.docBase;
        blocks.add(
            new Block(
                leaf.docBase + bits.prevSetBit(child) + 1, leaf.docBase + bits.nextSetBit(child)));
      }
    }
  }

  int count() {
    return blocks.stream().mapToInt(block -> block.parent() - block.first()).sum();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    int[] docs =
        blocks.stream()
            .flatMapToInt(block -> IntStream.range(block.first(), block.parent()))
            .toArray();
    var unscored = new Hits(docs, new float[docs.length], List.of());
    return new HitsWeight(this, boost) {
      @Override
      Hits hits() {
        return unscored;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return "the children of " + blocks.size() + " parents";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Siblings that && blocks.equals(that.blocks);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + blocks.hashCode();
  }
}
