package io.luceneug.testing;

import com.carrotsearch.randomizedtesting.annotations.Seed;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.VectorUtil;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.function.ThrowingRunnable;

/**
 * The base of the whole-index tests. Their seed is fixed; {@code -Dtests.seed=HEX} tries another,
 * and {@code bin/test --long} draws one.
 */
@Seed("5EED")
@LuceneTestCase.SuppressFileSystems("*")
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "Lucene logs which scorers it chose")
public abstract class IndexTestCase extends LuceneTestCase {
  protected static final VectorField CLIP = VectorField.CLIP;

  /** A narrow beam makes a walk the cheaper plan even in a small segment. */
  protected static final UnaryOperator<IntervalKnnQuery> NARROW = query -> query.withBeamWidth(12);

  protected static final UnaryOperator<IntervalKnnQuery> DEFAULTS = UnaryOperator.identity();

  protected static final QueryCachingPolicy ALWAYS_CACHE =
      new QueryCachingPolicy() {
        @Override
        public void onUse(Query query) {}

        @Override
        public boolean shouldCache(Query query) {
          return true;
        }
      };

  /** Faster than the framework's, which checks its thread on every call. */
  protected Random random;

  @BeforeClass
  public static void useLucenesRealDefaultCodec() {
    Codec.setDefault(TestUtil.getDefaultCodec());
  }

  @Before
  public void seedRandom() {
    random = new Random(random().nextLong());
  }

  /**
   * Returns a configuration that flushes and merges only when asked, keeping documents in order.
   */
  protected static IndexWriterConfig config(Codec codec) {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setMergeFactor(1000);
    policy.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(codec)
        .setUseCompoundFile(false)
        .setRAMBufferSizeMB(256)
        .setMergePolicy(policy)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  protected static IndexWriterConfig config() {
    return config(new UnifiedGraphCodec());
  }

  protected static IndexWriterConfig config(UnifiedGraphVectorsFormat.Builder format) {
    return config(new UnifiedGraphCodec(format.build()));
  }

  protected static IndexWriterConfig config(Parts parts) {
    return config(parts.format());
  }

  /** Returns an empty index on mapped files, where Lucene's SIMD scorers run. */
  protected static TestIndex index(VectorField field, IndexWriterConfig config) throws IOException {
    return new TestIndex(new MMapDirectory(createTempDir()), field, config);
  }

  /** Returns rows whose vectors and intervals are spread evenly. */
  protected List<Row> rows(int firstId, int count) {
    return Spans.UNIFORM.rows(firstId, count, Vectors.SPREAD, random);
  }

  protected float[] target() {
    return Vectors.SPREAD.next(random);
  }

  /** As {@link #rows(int, int)}, with shorter vectors. */
  protected List<Row> rows(int firstId, int count, int dimensions) {
    List<Row> rows = rows(firstId, count);
    rows.replaceAll(row -> new Row(row.id(), shorten(row.vector(), dimensions), row.span()));
    return rows;
  }

  protected float[] target(int dimensions) {
    return shorten(target(), dimensions);
  }

  private static float[] shorten(float[] vector, int dimensions) {
    return VectorUtil.l2normalize(Arrays.copyOf(vector, dimensions));
  }

  protected Question broad(Relation relation) {
    return Question.broad(target(), relation, random);
  }

  /** Returns the recall of those of some broad searches that walk a graph. */
  protected double recallOfWalks(
      TestIndex index, int searches, UnaryOperator<IntervalKnnQuery> options) throws IOException {
    return Answer.recallOfWalks(checkBroad(index, searches, options));
  }

  protected List<Answer> checkBroad(
      TestIndex index, int searches, UnaryOperator<IntervalKnnQuery> options) throws IOException {
    return index.truth().checkBroad(index.searcher(), searches, this::target, random, options);
  }

  protected static void assertAtLeast(String what, double least, double actual) {
    assertTrue(what + " is " + actual + ", below " + least, actual >= least);
  }

  protected static void assertMentions(String text, String... parts) {
    for (String part : parts) {
      assertTrue("no \"" + part + "\" in: " + text, text.contains(part));
    }
  }

  protected static void assertRefused(ThrowingRunnable call, String... parts) {
    assertMentions(expectThrows(IllegalArgumentException.class, call).getMessage(), parts);
  }
}
