package io.luceneug.graph.nearest;

import io.luceneug.codes.kernel.SketchPlan;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The large buffers of a search. Fresh ones would cost a short search a fifth of its time in cache
 * misses, so a few are kept between searches.
 */
public final class Workspace implements AutoCloseable {
  private static final AtomicReferenceArray<@Nullable Workspace> IDLE =
      new AtomicReferenceArray<>(2 * Runtime.getRuntime().availableProcessors());

  final Sieve sketches = new Sieve();
  final Sieve rows = new Sieve();
  private byte[] block = BytesRef.EMPTY_BYTES;

  private Workspace() {}

  /** Lends one to this thread until it is closed. */
  public static Workspace borrow() {
    Workspace idle = IDLE.getAndSet(place(), null);
    return idle == null ? new Workspace() : idle;
  }

  @Override
  public void close() {
    IDLE.setRelease(place(), this);
  }

  private static int place() {
    return (int) (Thread.currentThread().threadId() % IDLE.length());
  }

  byte[] block(int bytes) {
    if (block.length < bytes) {
      // Plans of one dimension differ by a few scratch rows.
      block = new byte[bytes + 8 * SketchPlan.ROW_BYTES];
    }
    return block;
  }
}
