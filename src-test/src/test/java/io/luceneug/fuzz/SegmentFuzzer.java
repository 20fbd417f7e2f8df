package io.luceneug.fuzz;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.store.FieldFormat;
import io.luceneug.testing.Tenants;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.KnnByteVectorQuery;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;

/**
 * Opens and searches damaged segments of one format version, fast enough for millions of inputs.
 * The only failure allowed is an {@link IOException}.
 *
 * <p>An input is a byte that picks the segment and the query, a byte that picks the file, and the
 * edits of a {@link DamagedSegment}.
 */
public final class SegmentFuzzer {
  private static final String FIELD = "v";
  private static final int DIMENSION = 8;
  private static final int SPAN = 1000;
  private static final int SETS_APART = 6;

  /** By version. */
  private static final List<List<String>> FROZEN =
      List.of(
          List.of(
              "floats", "bytes", "doubles", "quantized_4", "quantized_8", "sorted_with_deletes"),
          List.of(
              "codes_and_graph_of_bytes",
              "codes_and_graph_of_floats",
              "codes_of_bytes",
              "codes_of_floats",
              "graph_of_bytes",
              "graph_of_floats"),
          List.of(
              "clusters_and_graph",
              "codes_alone",
              "codes_and_clusters",
              "codes_clusters_and_graph",
              "sets"));

  private static SegmentFuzzer underJazzer;

  private final List<DamagedSegment> searches = new ArrayList<>();

  SegmentFuzzer(int version) throws IOException {
    for (Directory directory : version < FieldFormat.VERSION ? frozen(version) : written()) {
      for (LeafReaderContext leaf : DirectoryReader.open(directory).leaves()) {
        for (Query query : queries(leaf.reader().getFieldInfos())) {
          searches.add(new DamagedSegment((SegmentReader) leaf.reader(), query));
        }
      }
    }
  }

  /** Called by Jazzer, with the format version. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    underJazzer = new SegmentFuzzer(Integer.parseInt(args[0]));
  }

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) {
    underJazzer.isRefused(input);
  }

  /** Returns whether the damage was noticed. */
  boolean isRefused(byte[] input) {
    if (input.length < 2) {
      return false;
    }
    try {
      searches
          .get(Byte.toUnsignedInt(input[0]) % searches.size())
          .search((input[1] & 1) != 0, input[1] >>> 1 == 1, ByteBuffer.wrap(input).position(2));
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** Between them, these take every route. The frozen field of doubles converts the windows. */
  private static List<Query> queries(FieldInfos fields) {
    FieldInfo field = fields.fieldInfo(FIELD);
    boolean partitioned = fields.fieldInfo(Tenants.FIELD) != null;
    float[] floats =
        Arrays.copyOf(new float[] {1, -1, 0.5f, 0, 0.25f, -0.5f, 1, 0}, field.getVectorDimension());
    byte[] bytes = Arrays.copyOf(new byte[] {64, -64, 32, 0, 16, -32, 64, 0}, floats.length);
    boolean ofBytes = field.getVectorEncoding() == VectorEncoding.BYTE;
    List<Query> queries = new ArrayList<>();
    for (Relation relation : Relation.values()) {
      Interval window = relation == Relation.CONTAINS ? Interval.at(30) : Interval.of(-40, 900);
      for (Interval each : List.of(window, Interval.of(2, 4))) {
        IntervalKnnQuery query =
            ofBytes
                ? IntervalKnnQuery.of(FIELD, bytes, 1, relation, each, null)
                : IntervalKnnQuery.of(FIELD, floats, 1, relation, each, null);
        queries.add(query.withBeamWidth(2));
      }
    }
    for (String tenant : partitioned ? List.of(Tenants.LARGE, "small3") : List.<String>of()) {
      queries.add(
          IntervalKnnQuery.of(
                  FIELD,
                  floats,
                  1,
                  Relation.WITHIN,
                  Interval.of(-40, 900),
                  Tenants.of(tenant).filter())
              .withBeamWidth(2));
    }
    queries.add(new IntervalConditionQuery(FIELD, Relation.WITHIN, Interval.of(10, 70)));
    List<Interval> windows = List.of(Interval.of(10, 300), Interval.of(500, 700));
    queries.add(new IntervalConditionQuery(FIELD, Relation.WITHIN, windows));
    queries.add(
        ofBytes
            ? new KnnByteVectorQuery(FIELD, bytes, 1)
            : new KnnFloatVectorQuery(FIELD, floats, 1));
    return queries;
  }

  private static List<Directory> frozen(int version) throws IOException {
    List<Directory> directories = new ArrayList<>();
    for (String kind : FROZEN.get(version)) {
      Directory directory = new ByteBuffersDirectory();
      try (InputStream in =
              SegmentFuzzer.class.getResourceAsStream("/frozen/v" + version + "/" + kind + ".zip");
          ZipInputStream zip = new ZipInputStream(in)) {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          byte[] contents = zip.readAllBytes();
          try (IndexOutput out = directory.createOutput(entry.getName(), IOContext.DEFAULT)) {
            out.writeBytes(contents, contents.length);
          }
        }
      }
      directories.add(directory);
    }
    return directories;
  }

  private static List<Directory> written() throws IOException {
    return List.of(
        write(50, VectorSimilarityFunction.EUCLIDEAN, UnifiedGraphVectorsFormat.builder()),
        write(1500, VectorSimilarityFunction.COSINE, UnifiedGraphVectorsFormat.builder()),
        write(600, VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT, graph(8)),
        write(600, VectorSimilarityFunction.EUCLIDEAN, graph(1)),
        write(4000, VectorSimilarityFunction.EUCLIDEAN, graph(0)),
        write(1500, VectorSimilarityFunction.EUCLIDEAN, graph(4).partitionBy(Tenants.FIELD)),
        write(1500, VectorSimilarityFunction.EUCLIDEAN, graph(0).partitionBy(Tenants.FIELD)),
        // Enough for a walk on codes to beat a scan of them.
        write(20_000, VectorSimilarityFunction.EUCLIDEAN, graph(2)));
  }

  private static UnifiedGraphVectorsFormat.Builder graph(int bits) {
    return UnifiedGraphVectorsFormat.builder()
        .tinySegmentThreshold(0)
        .quantizationBits(bits)
        .maxDegree(6)
        .buildBeamWidth(8);
  }

  private static Directory write(
      int size, VectorSimilarityFunction similarity, UnifiedGraphVectorsFormat.Builder format)
      throws IOException {
    Random random = new Random(size);
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(new UnifiedGraphCodec(format.build()));
    try (IndexWriter writer = new IndexWriter(directory, config.setUseCompoundFile(false))) {
      for (int doc = 0; doc < size; doc++) {
        float[] vector = new float[DIMENSION];
        for (int i = 0; i < DIMENSION; i++) {
          vector[i] = (float) random.nextGaussian();
        }
        List<Interval> intervals = new ArrayList<>();
        for (int count = doc % SETS_APART == 0 ? random.nextInt(8) : 1; count > 0; count--) {
          int[] ends = random.ints(2, 0, SPAN).sorted().toArray();
          intervals.add(Interval.of(ends[0], ends[1]));
        }
        List<Field> fields = new ArrayList<>(Tenants.fields(doc));
        fields.addAll(IntervalVectorFields.of(FIELD, vector, similarity, intervals));
        writer.addDocument(fields);
      }
    }
    return directory;
  }
}
