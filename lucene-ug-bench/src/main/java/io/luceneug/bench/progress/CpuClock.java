package io.luceneug.bench.progress;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** The time that this thread has run, which stands still while it waits for a processor. */
public final class CpuClock {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private CpuClock() {}

  public static double seconds() {
    return THREADS.getCurrentThreadCpuTime() / 1e9;
  }
}
