package io.luceneug.migrate;

import static java.util.Objects.requireNonNull;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.interval.Interval;
import io.luceneug.migrate.copy.Adoption;
import io.luceneug.migrate.copy.Conversion;
import io.luceneug.migrate.copy.EndpointFields;
import io.luceneug.migrate.copy.IndexCopy;
import io.luceneug.migrate.copy.Reversion;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Copies an index into a new one that has intervals on a vector field, or back into a stock one.
 * Nothing is embedded again, and the source is only read.
 *
 * <pre>{@code
 * IndexMigration.adoptLongs("clip", "start", "end").run(stockDirectory, newDirectory);
 * }</pre>
 *
 * <p>The copy is of the last commit. It keeps every other field, the order of the documents, soft
 * deletes, the index sort, parent blocks and the commit data, and leaves out deleted documents.
 * Instances are immutable.
 */
public final class IndexMigration {
  private final Conversion conversion;
  private final Codec codec;
  private final Executor executor;
  private final DoubleConsumer progress;

  private IndexMigration(
      Conversion conversion, Codec codec, Executor executor, DoubleConsumer progress) {
    this.conversion = conversion;
    this.codec = requireNonNull(codec, "codec");
    this.executor = requireNonNull(executor, "executor");
    this.progress = requireNonNull(progress, "progress");
  }

  /**
   * Gives each vector the interval in two numeric or single-valued sorted-numeric doc values
   * fields. A missing start or end leaves that side open; a document with neither gets no interval.
   *
   * @param endField null if no interval has ended yet; {@code startField} again for points
   */
  public static IndexMigration adoptLongs(
      String vectorField, String startField, @Nullable String endField) {
    return adopt(vectorField, new EndpointFields(Interval.Kind.LONG, startField, endField));
  }

  /**
   * Like {@link #adoptLongs}, for endpoints written by {@code DoubleDocValuesField} (numeric, raw
   * bits) or {@code DoubleField} (sorted-numeric, sortable bits).
   */
  public static IndexMigration adoptDoubles(
      String vectorField, String startField, @Nullable String endField) {
    return adopt(vectorField, new EndpointFields(Interval.Kind.DOUBLE, startField, endField));
  }

  /**
   * Makes an index that opens without this library. The intervals of each vector field {@code f}
   * become the sorted-numeric doc values {@code f#start} and {@code f#end}, encoded as {@code
   * LongField} or {@code DoubleField} would, from which they can be adopted again. A document with
   * none or several also gets the binary doc values {@code f#intervals}, which keep each start with
   * its end, and which adopting those two fields reads.
   */
  public static IndexMigration toStock() {
    return of(new Reversion(), Codec.getDefault());
  }

  /**
   * Returns a copy that writes with this codec, in place of {@code new UnifiedGraphCodec()} when
   * adopting and of Lucene's default on the way back. Every field is written again by the codec.
   */
  public IndexMigration withCodec(Codec codec) {
    return new IndexMigration(conversion, codec, executor, progress);
  }

  /** Returns a copy that builds each graph on this executor, not on the calling thread alone. */
  public IndexMigration withExecutor(Executor executor) {
    return new IndexMigration(conversion, codec, executor, progress);
  }

  /**
   * Returns a copy that reports the share of the work done, on the calling thread: 0 when the
   * source has passed its checks, then more after each segment, up to 1. Throwing cancels the
   * migration.
   */
  public IndexMigration withProgress(DoubleConsumer progress) {
    return new IndexMigration(conversion, codec, executor, progress);
  }

  /**
   * Writes the new index and commits it. After an exception the target holds no index.
   *
   * @throws IllegalArgumentException before anything is written, if the target is not empty, a
   *     field is missing or of the wrong type, the codec does not suit, or documents have no valid
   *     interval; the message names the first of them
   */
  public void run(Directory source, Directory target) throws IOException {
    new IndexCopy(conversion, codec, executor, progress).run(source, target);
  }

  private static IndexMigration adopt(String vectorField, EndpointFields endpoints) {
    return of(
        new Adoption(requireNonNull(vectorField, "vectorField"), endpoints),
        new UnifiedGraphCodec());
  }

  private static IndexMigration of(Conversion conversion, Codec codec) {
    return new IndexMigration(conversion, codec, Runnable::run, done -> {});
  }
}
