package io.luceneug.codec;

import io.luceneug.graph.Edge;
import io.luceneug.graph.construction.NearLinks;
import io.luceneug.schema.VectorChecks;
import io.luceneug.segment.FormatOptions;
import io.luceneug.segment.UnifiedGraphVectorsReader;
import io.luceneug.segment.UnifiedGraphVectorsWriter;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.jspecify.annotations.Nullable;

/**
 * Stores each vector field of a segment as short codes, in clusters, and as a unified graph: a
 * proximity graph whose edges carry two bits, which keep the documents that match a wide window
 * connected to each other. Fields without intervals get an ordinary proximity graph.
 *
 * <p>The vectors are kept by Lucene's flat format ({@code .vec} and {@code .vemf}). This format
 * adds two files, each between Lucene's index header and checksum footer. {@code
 * docs/file-format.md} draws them, and the older versions that are still read.
 *
 * <h2>.ugd (data)</h2>
 *
 * <p>For each field: the distinct starts and the distinct ends; the nodes' endpoint ranks, and a
 * k-d tree over them; the maps between nodes and ordinals; each vector's short codes; the boxes and
 * codes of the clusters' blocks; the edges, and each node's first edge; the partitions.
 *
 * <h2>.ugm (metadata)</h2>
 *
 * <p>For each field its number (an int), its mean, its clusters, and where its data is, then -1.
 */
public final class UnifiedGraphVectorsFormat extends KnnVectorsFormat {
  private static final String NAME = "UnifiedGraph";

  private static final int MAX_BUILD_BEAM_WIDTH = 4096;

  private final FormatOptions options;

  /** Creates the format with its default options. Any instance reads what any other wrote. */
  public UnifiedGraphVectorsFormat() {
    this(builder().options());
  }

  private UnifiedGraphVectorsFormat(FormatOptions options) {
    super(NAME);
    this.options = options;
  }

  /** Returns a builder that holds the default options. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
    LuceneVersions.check();
    return new UnifiedGraphVectorsWriter(state, options);
  }

  @Override
  public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
    return new UnifiedGraphVectorsReader(state);
  }

  /**
   * A writer asks this before it takes a field's first vector, so an unsupported Lucene is refused
   * here at the cost of one document. The constructor cannot refuse it, since Lucene makes every
   * format on the class path, even for indexes that use none of them.
   */
  @Override
  public int getMaxDimensions(String fieldName) {
    LuceneVersions.check();
    return VectorChecks.MAX_DIMENSIONS;
  }

  boolean partitions() {
    return options.partitionField() != null;
  }

  /** Equal formats share one writer in a segment, which a field and its intervals need. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnifiedGraphVectorsFormat that && options.equals(that.options);
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }

  @Override
  public String toString() {
    return "UnifiedGraphVectorsFormat(" + options + ")";
  }

  /** The options of a format. A value out of range throws {@link IllegalArgumentException}. */
  public static final class Builder {
    private int quantizationBits = FormatOptions.AUTOMATIC;
    private int maxDegree = 96;
    private int buildBeamWidth = 48;
    private int tinySegmentThreshold = FormatOptions.AUTOMATIC;
    private @Nullable Executor flushExecutor;
    private @Nullable PaperConstruction paperConstruction;
    private @Nullable String partitionField;

    private Builder() {}

    /**
     * Sets the bits for each dimension of a vector's code: 8, 7, 4, 2 or 1, or 0 for no codes.
     * Searches run on the codes, and score their best candidates with the full vectors. By default
     * it is 4.
     */
    public Builder quantizationBits(int bits) {
      if (!Set.of(8, 7, 4, 2, 1, 0).contains(bits)) {
        throw new IllegalArgumentException(
            "quantizationBits must be 8, 7, 4, 2 or 1, or 0 for no codes, got " + bits);
      }
      quantizationBits = bits;
      return this;
    }

    /**
     * Sets the most edges that a node keeps for each of the two bits: 2 to 1,024, by default 96.
     */
    public Builder maxDegree(int maxDegree) {
      this.maxDegree = checkRange("maxDegree", maxDegree, 2, Edge.MAX_DEGREE);
      return this;
    }

    /**
     * Sets how many of a node's nearest are candidates for its edges: 8 to 4,096, by default 48. A
     * wider beam gives a better and larger graph, and takes longer.
     */
    public Builder buildBeamWidth(int width) {
      buildBeamWidth = checkRange("buildBeamWidth", width, 8, MAX_BUILD_BEAM_WIDTH);
      return this;
    }

    /**
     * Sets the number of vectors below which a segment gets neither codes nor a graph, and is
     * always scanned exactly. Any larger segment then gets a graph. By default a segment gets codes
     * from 400 vectors on, clusters from 4,000, and a graph from 25,000.
     */
    public Builder tinySegmentThreshold(int vectors) {
      tinySegmentThreshold = checkRange("tinySegmentThreshold", vectors, 0, Integer.MAX_VALUE);
      return this;
    }

    /**
     * Builds graphs with the paper's algorithms, in place of the much faster default. {@link
     * #maxDegree} and {@link #buildBeamWidth} then have no effect, and a merge reuses no graph. The
     * files and the searches are the same.
     */
    public Builder paperConstruction(PaperConstruction construction) {
      paperConstruction = Objects.requireNonNull(construction, "construction");
      return this;
    }

    /**
     * Lets a flush build its graph on this executor's threads as well as its own. The files are the
     * same either way. Merges use the threads of their scheduler instead.
     */
    public Builder flushExecutor(Executor executor) {
      flushExecutor = Objects.requireNonNull(executor, "executor");
      return this;
    }

    /**
     * Arranges each segment by a keyword field, such as a tenant, and then by interval. A query
     * whose filter requires one of the field's terms, or one of a set of them, then reads only
     * those partitions. It is only a layout, and never changes which documents match.
     *
     * <p>The field needs terms and sorted or sorted-set doc values, as a {@code KeywordField} has.
     * If it lacks the doc values, indexing loses nothing, and a query that filters by it throws
     * {@link IllegalArgumentException}. Under {@link UnifiedGraphCodec} every segment is
     * partitioned, and under any other codec only merged ones.
     */
    public Builder partitionBy(String field) {
      if (Objects.requireNonNull(field, "field").isEmpty()) {
        throw new IllegalArgumentException("partitionBy needs the name of a keyword field");
      }
      partitionField = field;
      return this;
    }

    /**
     * Returns a format with these options.
     *
     * @throws IllegalStateException on a version of Lucene that this library does not support
     */
    public UnifiedGraphVectorsFormat build() {
      LuceneVersions.check();
      return new UnifiedGraphVectorsFormat(options());
    }

    private FormatOptions options() {
      return new FormatOptions(
          quantizationBits,
          tinySegmentThreshold,
          paperConstruction == null
              ? new NearLinks(maxDegree, buildBeamWidth)
              : paperConstruction.construction(),
          flushExecutor,
          partitionField);
    }
  }

  static int checkRange(String option, int value, int min, int max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          option + " must be between " + min + " and " + max + ", got " + value);
    }
    return value;
  }
}
