package io.luceneug.codec;

import com.carrotsearch.randomizedtesting.annotations.Seed;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BaseKnnVectorsFormatTestCase;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Holds the format to Lucene's contract. {@code -Dtests.seed=HEX} tries another seed. */
@Seed("5EED")
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "Lucene logs which scorers it chose")
public class UnifiedGraphVectorsFormatTest extends BaseKnnVectorsFormatTestCase {

  /** The suite's segments are small, and would otherwise get no graph. */
  UnifiedGraphVectorsFormat.Builder format() {
    return UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(0).quantizationBits(0);
  }

  @Override
  protected Codec getCodec() {
    return new UnifiedGraphCodec(TestUtil.getDefaultCodec(), format().build());
  }

  @Override
  protected boolean mergeIsStable() {
    return true;
  }

  /**
   * Skips two cases, which empty the file of full vectors and expect to read the codes instead.
   * This format promises exact scores, so it needs the full vectors.
   */
  @Override
  protected boolean supportsFloatVectorFallback() {
    return false;
  }
}
