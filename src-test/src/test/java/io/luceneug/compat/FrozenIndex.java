package io.luceneug.compat;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;
import static org.apache.lucene.index.VectorSimilarityFunction.DOT_PRODUCT;
import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;
import static org.apache.lucene.index.VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Tenants;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.IOContext;

/**
 * The kinds of index that are frozen, each as {@code frozen/vN/KIND.zip} for its format version.
 * Beside its files, each zip has {@code hits.txt}: searches, and the hits that an exact scan gave
 * for them.
 *
 * <p>A new version gets kinds of its own, which the tests write afresh until it is final. Then run
 * {@link #main} with the {@code frozen} folder, and raise {@link #LAST_FROZEN_VERSION}.
 */
enum FrozenIndex {
  FLOATS(0, Parts.GRAPH, 0, COSINE),
  BYTES(0, Parts.GRAPH, 0, EUCLIDEAN, Trait.BYTES),
  // The codes of version 0 were Lucene's, and are no longer searched.
  QUANTIZED_8(0, Parts.GRAPH, 8, EUCLIDEAN),
  QUANTIZED_4(0, Parts.GRAPH, 4, MAXIMUM_INNER_PRODUCT),
  DOUBLES(0, Parts.GRAPH, 0, EUCLIDEAN, Trait.DOUBLES_IN_COMPOUND_FILE),
  SORTED_WITH_DELETES(0, Parts.GRAPH, 0, EUCLIDEAN, Trait.SORTED_WITH_DELETES),

  CODES_AND_GRAPH_OF_FLOATS(1, Parts.CODES_AND_GRAPH, 2, COSINE, Trait.SORTED_WITH_DELETES),
  CODES_AND_GRAPH_OF_BYTES(1, Parts.CODES_AND_GRAPH, 1, DOT_PRODUCT, Trait.BYTES),
  CODES_OF_FLOATS(1, Parts.CODES, 8, MAXIMUM_INNER_PRODUCT, Trait.DOUBLES_IN_COMPOUND_FILE),
  CODES_OF_BYTES(1, Parts.CODES, 4, EUCLIDEAN, Trait.BYTES, Trait.WIDE),
  GRAPH_OF_FLOATS(1, Parts.GRAPH, 0, EUCLIDEAN, Trait.SOME_WITHOUT_INTERVALS),
  GRAPH_OF_BYTES(1, Parts.GRAPH, 0, COSINE, Trait.BYTES),

  CODES_ALONE(2, Parts.CODES, 8, MAXIMUM_INNER_PRODUCT, Trait.DOUBLES_IN_COMPOUND_FILE),
  CODES_AND_CLUSTERS(2, Parts.CODES, 2, DOT_PRODUCT, Trait.BYTES, Trait.LARGE),
  CODES_CLUSTERS_AND_GRAPH(2, Parts.CODES_AND_GRAPH, 4, COSINE, Trait.SORTED_WITH_DELETES),
  CLUSTERS_AND_GRAPH(2, Parts.GRAPH, 0, EUCLIDEAN, Trait.SOME_WITHOUT_INTERVALS),
  SETS(2, Parts.CODES_AND_GRAPH, 1, EUCLIDEAN, Trait.BYTES, Trait.WIDE, Trait.SETS),
  WITHOUT_PARTITIONS(3, Parts.CODES_AND_GRAPH, 4, EUCLIDEAN, Trait.SOME_WITHOUT_INTERVALS),
  PARTITIONS_WITH_GRAPHS(
      3, Parts.CODES_AND_GRAPH, 4, COSINE, Trait.SORTED_WITH_DELETES, Trait.PARTITIONS),
  PARTITIONS_OF_SETS(3, Parts.CODES, 2, EUCLIDEAN, Trait.BYTES, Trait.SETS, Trait.PARTITIONS);

  private enum Trait {
    BYTES,
    DOUBLES_IN_COMPOUND_FILE,
    SORTED_WITH_DELETES,
    /** Only then are the intervals stored apart from the keys. */
    SOME_WITHOUT_INTERVALS,
    /** Rotates to another length than the rest, and takes more than one chunk of a row. */
    WIDE,
    /** Enough to be clustered without a graph. */
    LARGE,
    /** Up to four intervals a document, or none. Some documents get theirs by a revision. */
    SETS,
    /** By {@link Tenants}. */
    PARTITIONS
  }

  static final int LAST_FROZEN_VERSION = 3;
  static final int CURRENT_VERSION = 3;

  /** The merge policy rewrites the versions before this one. */
  static final int FIRST_KEPT_VERSION = 2;

  static final String FIELD = "v";
  static final String HITS = "hits.txt";
  static final int K = 10;

  private static final int DIMENSIONS = 8;
  private static final int SPAN = 1000;

  final int version;
  final Parts parts;

  /** Enough for an approximate search to be chosen and, in a graph, for a layer above the base. */
  final int documents;

  private final int quantizationBits;
  private final VectorSimilarityFunction similarity;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Trait> traits;

  FrozenIndex(
      int version,
      Parts parts,
      int quantizationBits,
      VectorSimilarityFunction similarity,
      Trait... traits) {
    this.version = version;
    this.parts = parts;
    this.quantizationBits = quantizationBits;
    this.similarity = similarity;
    this.traits = Set.of(traits);
    documents = version == 0 ? 4000 : this.traits.contains(Trait.LARGE) ? 4200 : 2000;
  }

  /** Writes the kinds that are not frozen yet, so it never touches a released one. */
  public static void main(String[] args) throws IOException {
    for (FrozenIndex kind : values()) {
      if (!kind.isFrozen()) {
        Path zip = Path.of(args[0], kind.zipName());
        Files.createDirectories(zip.getParent());
        kind.write(Files.newOutputStream(zip));
      }
    }
  }

  InputStream openZip() throws IOException {
    if (isFrozen()) {
      return Objects.requireNonNull(
          getClass().getResourceAsStream("/frozen/" + zipName()), zipName());
    }
    var zip = new ByteArrayOutputStream();
    write(zip);
    return new ByteArrayInputStream(zip.toByteArray());
  }

  private boolean isFrozen() {
    return version <= LAST_FROZEN_VERSION;
  }

  private String zipName() {
    return "v" + version + "/" + name().toLowerCase(Locale.ROOT) + ".zip";
  }

  IntervalKnnQuery query(Relation relation, int start, int end, int[] target) {
    return query(relation, start, end, target, null);
  }

  IntervalKnnQuery query(Relation relation, int start, int end, int[] target, Query filter) {
    return traits.contains(Trait.BYTES)
        ? IntervalKnnQuery.of(FIELD, bytes(target), K, relation, interval(start, end), filter)
        : IntervalKnnQuery.of(FIELD, floats(target), K, relation, interval(start, end), filter);
  }

  private List<Field> fields(int[] vector, List<Interval> intervals) {
    return traits.contains(Trait.BYTES)
        ? IntervalVectorFields.of(FIELD, bytes(vector), similarity, intervals)
        : IntervalVectorFields.of(FIELD, floats(vector), similarity, intervals);
  }

  /**
   * Returns whether it is there for the codes of its clusters, which only a search of many matches
   * reads.
   */
  boolean hasBlockCodes() {
    return version >= 2
        && !traits.contains(Trait.SETS)
        && !isPartitioned()
        && (parts == Parts.CODES_AND_GRAPH || traits.contains(Trait.LARGE));
  }

  IndexWriterConfig config(UnifiedGraphVectorsFormat.Builder format) {
    if (isPartitioned()) {
      format.partitionBy(Tenants.FIELD);
    }
    var config =
        new IndexWriterConfig()
            .setCodec(new UnifiedGraphCodec(Codec.forName("Lucene104"), format.build()));
    if (traits.contains(Trait.SORTED_WITH_DELETES)) {
      config.setIndexSort(new Sort(new SortField("start", SortField.Type.LONG, true)));
    }
    return config.setUseCompoundFile(traits.contains(Trait.DOUBLES_IN_COMPOUND_FILE));
  }

  boolean isPartitioned() {
    return traits.contains(Trait.PARTITIONS);
  }

  boolean deletes(int id) {
    return traits.contains(Trait.SORTED_WITH_DELETES) && id % 7 == 0;
  }

  private boolean hasInterval(int id) {
    return !traits.contains(Trait.SOME_WITHOUT_INTERVALS) || id % 23 != 5;
  }

  private void write(OutputStream zip) throws IOException {
    Random random = new Random(1);
    int[][] vectors = new int[documents][];
    List<List<Interval>> intervals = new ArrayList<>();
    try (var directory = new ByteBuffersDirectory();
        var out = new ZipOutputStream(zip)) {
      try (var writer =
          new IndexWriter(
              directory,
              config(parts.format().quantizationBits(quantizationBits))
                  .setMergePolicy(NoMergePolicy.INSTANCE))) {
        for (int id = 0; id < documents; id++) {
          vectors[id] = random.ints(DIMENSIONS, -100, 100).toArray();
          int[] first = random.ints(2, 0, SPAN).sorted().toArray();
          List<Interval> one = List.of(interval(first[0], first[1]));
          intervals.add(traits.contains(Trait.SETS) ? set(random) : one);
          boolean revised = traits.contains(Trait.SETS) && id % 11 == 0;
          List<Field> doc =
              new ArrayList<>(
                  hasInterval(id)
                      ? fields(vectors[id], revised ? one : intervals.get(id))
                      : List.of(new KnnFloatVectorField(FIELD, floats(vectors[id]), similarity)));
          doc.add(new NumericDocValuesField("id", id));
          doc.add(new NumericDocValuesField("start", first[0]));
          doc.add(new StringField("deleted", Boolean.toString(deletes(id)), Field.Store.NO));
          doc.add(new StringField("key", Integer.toString(id), Field.Store.NO));
          if (isPartitioned()) {
            doc.addAll(Tenants.fields(id));
          }
          writer.addDocument(doc);
          if (revised) {
            writer.updateDocValues(
                new Term("key", Integer.toString(id)),
                IntervalFields.revision(FIELD, intervals.get(id)));
          }
          if (id == documents - 100) {
            writer.flush(); // The rest make a segment too small for codes or a graph.
          }
        }
        writer.deleteDocuments(new Term("deleted", "true"));
      }
      for (String file : directory.listAll()) {
        try (var in = directory.openInput(file, IOContext.READONCE)) {
          byte[] content = new byte[(int) in.length()];
          in.readBytes(content, 0, content.length);
          out.putNextEntry(new ZipEntry(file));
          out.write(content);
        }
      }
      out.putNextEntry(new ZipEntry(HITS));
      out.write(exactHits(vectors, intervals, random).getBytes(StandardCharsets.UTF_8));
    }
  }

  private List<Interval> set(Random random) {
    return random
        .ints(random.nextInt(5), 0, SPAN)
        .mapToObj(
            start ->
                start == 0 ? Interval.all() : interval(start, start + random.nextInt(SPAN / 4)))
        .toList();
  }

  /** Returns lines of a relation, a window, a target, and then {@code id=score} for each hit. */
  private String exactHits(int[][] vectors, List<List<Interval>> intervals, Random random) {
    StringBuilder lines = new StringBuilder();
    for (Relation relation : Relation.values()) {
      for (int[] window : new int[][] {{0, 950}, {100, 900}, {300, 500}, {490, 510}, {20, 20}}) {
        int[] target = random.ints(DIMENSIONS, -100, 100).toArray();
        lines
            .append(relation)
            .append(' ')
            .append(window[0])
            .append(' ')
            .append(window[1])
            .append(' ');
        lines.append(
            Arrays.stream(target).mapToObj(Integer::toString).collect(Collectors.joining(",")));
        IntStream.range(0, documents)
            .filter(
                id ->
                    !deletes(id)
                        && hasInterval(id)
                        && intervals.get(id).stream()
                            .anyMatch(own -> relation.test(own, interval(window[0], window[1]))))
            .boxed()
            .sorted(Comparator.comparingDouble(id -> -score(target, vectors[id])))
            .limit(K)
            .forEach(
                id -> lines.append(' ').append(id).append('=').append(score(target, vectors[id])));
        lines.append('\n');
      }
    }
    return lines.toString();
  }

  private float score(int[] target, int[] vector) {
    return traits.contains(Trait.BYTES)
        ? similarity.compare(bytes(target), bytes(vector))
        : similarity.compare(floats(target), floats(vector));
  }

  Interval interval(int start, int end) {
    return traits.contains(Trait.DOUBLES_IN_COMPOUND_FILE)
        ? Interval.ofDoubles(start / 8.0 - 50, end / 8.0 - 50)
        : Interval.of(start, end);
  }

  private static float[] floats(int[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = values[i] / 64f;
    }
    return floats;
  }

  /** A wide vector repeats its values, so its neighbours are as easy to find as a short one's. */
  private byte[] bytes(int[] values) {
    byte[] bytes = new byte[values.length * (traits.contains(Trait.WIDE) ? 9 : 1)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i % values.length];
    }
    return bytes;
  }
}
