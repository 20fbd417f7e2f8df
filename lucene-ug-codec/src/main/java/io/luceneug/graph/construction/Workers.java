package io.luceneug.graph.construction;

import io.luceneug.graph.Neighbors;
import io.luceneug.graph.PairScorer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.search.TaskExecutor;
import org.apache.lucene.util.IORunnable;

/** The threads that build one graph, each with its own scorer. */
public final class Workers {

  /** One item of parallel work. */
  @FunctionalInterface
  public interface Task {
    void run(int worker, int item) throws IOException;
  }

  private final List<PairScorer> scorers;
  private final List<Neighbors> neighbors;
  private final TaskExecutor executor;
  private final IORunnable abortCheck;

  /**
   * Creates one worker for each scorer, with the neighbours at the same place.
   *
   * @param abortCheck called before every item of work; it stops the build by throwing
   */
  public Workers(
      List<? extends PairScorer> scorers,
      List<? extends Neighbors> neighbors,
      Executor executor,
      IORunnable abortCheck) {
    this.scorers = List.copyOf(scorers);
    this.neighbors = List.copyOf(neighbors);
    this.executor = new TaskExecutor(executor);
    this.abortCheck = abortCheck;
  }

  public int count() {
    return scorers.size();
  }

  public PairScorer scorer(int worker) {
    return scorers.get(worker);
  }

  Neighbors neighbors(int worker) {
    return neighbors.get(worker);
  }

  /** Runs the task on items 0 to {@code items - 1} in order, on the calling thread. */
  public void onCaller(int items, Task task) throws IOException {
    for (int item = 0; item < items; item++) {
      abortCheck.run();
      task.run(0, item);
    }
  }

  /**
   * Runs the task on items 0 to {@code items - 1}. Results must not depend on which worker ran one.
   */
  public void forEach(int items, Task task) throws IOException {
    AtomicInteger next = new AtomicInteger();
    List<Callable<Boolean>> loops = new ArrayList<>();
    for (int w = 0; w < Math.min(count(), items); w++) {
      int worker = w;
      loops.add(
          () -> {
            try {
              for (int item = next.getAndIncrement(); item < items; item = next.getAndIncrement()) {
                abortCheck.run();
                task.run(worker, item);
              }
            } finally {
              next.set(items); // After a failure, the other workers stop too.
            }
            return true;
          });
    }
    executor.invokeAll(loops);
  }
}
