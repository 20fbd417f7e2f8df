package io.luceneug.graph.nearest;

import io.luceneug.codes.kernel.SketchPlan;
import org.apache.lucene.util.BytesRef;

/** The large buffers of a search, which one thread reuses from segment to segment. */
public final class Workspace {
  final Sieve sketches = new Sieve();
  final Sieve rows = new Sieve();
  private byte[] block = BytesRef.EMPTY_BYTES;

  byte[] block(int bytes) {
    if (block.length < bytes) {
      // Plans of one dimension differ by a few scratch rows.
      block = new byte[bytes + 8 * SketchPlan.ROW_BYTES];
    }
    return block;
  }
}
