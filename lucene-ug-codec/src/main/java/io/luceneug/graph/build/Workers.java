package io.luceneug.graph.build;

import io.luceneug.graph.PairScorer;
import io.luceneug.graph.Sample;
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
  private final TaskExecutor executor;
  private final IORunnable abortCheck;

  /**
   * Creates one worker for each scorer.
   *
   * @param abortCheck called before every item of work; it stops the build by throwing
   */
  public Workers(List<? extends PairScorer> scorers, Executor executor, IORunnable abortCheck) {
    this(List.copyOf(scorers), new TaskExecutor(executor), abortCheck);
  }

  private Workers(List<PairScorer> scorers, TaskExecutor executor, IORunnable abortCheck) {
    this.scorers = scorers;
    this.executor = executor;
    this.abortCheck = abortCheck;
  }

  public int count() {
    return scorers.size();
  }

  public PairScorer scorer(int worker) {
    return scorers.get(worker);
  }

  /** Returns the same workers, scoring the nodes of the layer above. */
  public Workers above() {
    return new Workers(scorers.stream().map(Sample::pairsAbove).toList(), executor, abortCheck);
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
