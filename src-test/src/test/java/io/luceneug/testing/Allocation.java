package io.luceneug.testing;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.apache.lucene.util.IORunnable;

/** Measures work by the heap that it takes, which does not depend on the machine's load. */
public final class Allocation {
  private Allocation() {}

  /** Returns the bytes that this thread allocates for some work. */
  public static long of(IORunnable work) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
