package io.luceneug.opensearch.engine;

import java.io.IOException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RateLimitedIndexOutput;
import org.apache.lucene.util.IORunnable;

/**
 * A merge's directory, in which some work can be exempt from the scheduler's pauses. The scheduler
 * can stop a merge only where it writes, by giving its {@link RateLimitedIndexOutput}s a rate of 0.
 */
final class UnpausableDirectory extends FilterDirectory {
  private volatile boolean exempt;

  UnpausableDirectory(Directory ofMerge) {
    super(ofMerge);
  }

  /** Lets the work write past the rate limit, even to files that are open already. */
  void withoutPauses(IORunnable work) throws IOException {
    exempt = true;
    try {
      work.run();
    } finally {
      exempt = false;
    }
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    IndexOutput output = in.createOutput(name, context);
    return output instanceof RateLimitedIndexOutput limited ? new Output(limited) : output;
  }

  private final class Output extends FilterIndexOutput {
    private final IndexOutput unlimited;

    Output(RateLimitedIndexOutput limited) {
      super(limited.toString(), limited.getName(), limited);
      unlimited = limited.getDelegate();
    }

    private IndexOutput target() {
      return exempt ? unlimited : out;
    }

    @Override
    public void writeByte(byte value) throws IOException {
      target().writeByte(value);
    }

    @Override
    public void writeBytes(byte[] bytes, int offset, int length) throws IOException {
      target().writeBytes(bytes, offset, length);
    }

    @Override
    public void writeInt(int value) throws IOException {
      target().writeInt(value);
    }

    @Override
    public void writeLong(long value) throws IOException {
      target().writeLong(value);
    }
  }
}
