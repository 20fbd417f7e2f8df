package io.luceneug.nearest;

import io.luceneug.cluster.BlockList;
import io.luceneug.codes.estimate.Estimates;
import io.luceneug.plan.Batches;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The large buffers of a search. Fresh ones would cost a short search a fifth of its time in cache
 * misses, so a few are kept between searches.
 */
final class Workspace implements AutoCloseable {
  private static final AtomicReferenceArray<@Nullable Workspace> IDLE =
      new AtomicReferenceArray<>(2 * Runtime.getRuntime().availableProcessors());

  final Estimates estimates = new Estimates();
  final BlockList blocks = new BlockList();

  /** The scores and the scales of one batch of nodes. */
  final float[] scores = new float[Batches.NODES];

  final float[] scales = new float[Batches.NODES];

  private final List<VisitedSet> visitedSets = new ArrayList<>();
  private int setsLent;
  private byte[] buffer = BytesRef.EMPTY_BYTES;
  private int[] ids = IntArrays.EMPTY_ARRAY;

  private Workspace() {}

  /** Lends one to this thread until it is closed. */
  static Workspace borrow() {
    Workspace idle = IDLE.getAndSet(place(), null);
    return idle == null ? new Workspace() : idle;
  }

  @Override
  public void close() {
    setsLent = 0;
    IDLE.setRelease(place(), this);
  }

  private static int place() {
    return (int) (Thread.currentThread().threadId() % IDLE.length());
  }

  /** Returns room to copy codes to. */
  byte[] buffer(int bytes) {
    buffer = ArrayUtil.growNoCopy(buffer, bytes);
    return buffer;
  }

  /** Returns room for a list, until the next call. */
  int[] ids(int count) {
    ids = ArrayUtil.growNoCopy(ids, count);
    return ids;
  }

  /** Returns an empty set for so many nodes, which the rest of the search may keep. */
  VisitedSet visitedSet(int size) {
    if (setsLent == visitedSets.size()) {
      visitedSets.add(new VisitedSet());
    }
    VisitedSet next = visitedSets.get(setsLent++);
    next.reset(size);
    return next;
  }
}
