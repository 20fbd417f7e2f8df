package io.luceneug.codec;

import org.apache.lucene.util.Version;

/** The versions of Lucene on which the format can be written. */
final class LuceneVersions {
  private static final Version OLDEST = Version.fromBits(10, 5, 0);

  private LuceneVersions() {}

  /** Refuses to write on the Lucene that is running, if that would fail later and obscurely. */
  static void check() {
    check(Version.LATEST);
  }

  static void check(Version lucene) {
    if (lucene.major != OLDEST.major || !lucene.onOrAfter(OLDEST)) {
      throw new IllegalStateException(
          "Lucene UG cannot write an index on Lucene "
              + lucene
              + "; use lucene-core 10.5.1, 10.6.0 or a later 10.x");
    }
  }
}
