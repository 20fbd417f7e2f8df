package io.luceneug.bench.progress;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Progress bars on standard error: redrawn on a terminal, a line now and then in a log. */
public final class Progress {
  /** Set by bin/bench, since Java cannot tell whether standard error is a terminal. */
  private static final boolean ON_TERMINAL = Boolean.getBoolean("bench.terminal");

  private static final int LOG_INTERVAL_MILLIS = 30_000;
  private static final int LOG_WIDTH = 130;

  private Progress() {}

  /** Starts a bar of {@code steps} steps, which the caller closes. */
  public static ProgressBar start(String task, long steps) {
    var bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .hideEta();
    if (!ON_TERMINAL) {
      var last = new AtomicReference<String>();
      Consumer<String> log =
          line -> {
            // A bar that closes draws itself twice.
            if (!line.equals(last.getAndSet(line))) {
              System.err.println(line.stripTrailing());
            }
          };
      bar.setUpdateIntervalMillis(LOG_INTERVAL_MILLIS)
          .setConsumer(new DelegatingProgressBarConsumer(log, LOG_WIDTH));
    }
    return bar.build();
  }
}
