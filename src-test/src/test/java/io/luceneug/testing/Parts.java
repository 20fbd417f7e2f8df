package io.luceneug.testing;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import java.util.List;

/** What a segment of the tests' sizes, from 400 vectors to 25,000, holds beside its vectors. */
public enum Parts {
  /** Walked on the full vectors, from a few hundred matches on. */
  GRAPH,
  /** Never walked. This is the default. */
  CODES,
  /** Walked on the codes, but only where many thousands match; otherwise the codes are scanned. */
  CODES_AND_GRAPH;

  public UnifiedGraphVectorsFormat.Builder format() {
    UnifiedGraphVectorsFormat.Builder format = UnifiedGraphVectorsFormat.builder();
    return switch (this) {
      case GRAPH -> format.quantizationBits(0);
      case CODES -> format;
      case CODES_AND_GRAPH -> format.tinySegmentThreshold(400);
    };
  }

  /** Returns the recall of the searches that these parts exist for. */
  public double recall(List<Answer> answers) {
    return this == CODES ? Answer.recallOfCodeScans(answers) : Answer.recallOfWalks(answers);
  }
}
