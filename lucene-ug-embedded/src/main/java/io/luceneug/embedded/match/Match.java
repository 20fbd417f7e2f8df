package io.luceneug.embedded.match;

/**
 * A document with its score, before its entry is decoded.
 *
 * @param doc its number in the snapshot's reader
 * @param group equal for documents of which only the best may be a hit
 */
public record Match(int doc, long group, DecayedScore score) {
  public double merit() {
    return score.merit();
  }
}
