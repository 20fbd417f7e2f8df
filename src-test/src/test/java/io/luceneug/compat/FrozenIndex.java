package io.luceneug.compat;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.IOContext;

/**
 * The kinds of index that are frozen for each format version, as {@code frozen/vN/KIND.zip}. Beside
 * its files, each zip has {@code hits.txt}: searches, and the hits that an exact scan gave for
 * them.
 *
 * <p>When the format gets a new version, run {@link #main} with that version's new folder. Never
 * write a released folder again.
 */
enum FrozenIndex {
  FLOATS(VectorSimilarityFunction.COSINE, 0),
  BYTES(VectorSimilarityFunction.EUCLIDEAN, 0),
  QUANTIZED_8(VectorSimilarityFunction.EUCLIDEAN, 8),
  QUANTIZED_4(VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT, 4),
  DOUBLES(VectorSimilarityFunction.EUCLIDEAN, 0),
  SORTED_WITH_DELETES(VectorSimilarityFunction.EUCLIDEAN, 0);

  static final String FIELD = "v";
  static final String HITS = "hits.txt";
  static final int K = 10;

  /** Enough for a layer above the base, and for walks to be chosen. */
  static final int DOCUMENTS = 4000;

  private static final int DIMENSIONS = 8;
  private static final int SPAN = 1000;

  private final VectorSimilarityFunction similarity;
  private final int quantizationBits;

  FrozenIndex(VectorSimilarityFunction similarity, int quantizationBits) {
    this.similarity = similarity;
    this.quantizationBits = quantizationBits;
  }

  public static void main(String[] args) throws IOException {
    for (FrozenIndex kind : values()) {
      kind.freeze(Files.createDirectories(Path.of(args[0])).resolve(kind.zipName()));
    }
  }

  String zipName() {
    return name().toLowerCase(Locale.ROOT) + ".zip";
  }

  IntervalKnnQuery query(Relation relation, int start, int end, int[] target) {
    return this == BYTES
        ? IntervalKnnQuery.of(FIELD, bytes(target), K, relation, interval(start, end), null)
        : IntervalKnnQuery.of(FIELD, floats(target), K, relation, interval(start, end), null);
  }

  private List<Field> fields(int[] vector, int start, int end) {
    return this == BYTES
        ? IntervalVectorFields.of(FIELD, bytes(vector), similarity, interval(start, end))
        : IntervalVectorFields.of(FIELD, floats(vector), similarity, interval(start, end));
  }

  IndexWriterConfig config() {
    var format = UnifiedGraphVectorsFormat.builder();
    if (quantizationBits > 0) {
      format.quantizationBits(quantizationBits);
    }
    var config =
        new IndexWriterConfig()
            .setCodec(new UnifiedGraphCodec(Codec.forName("Lucene104"), format.build()));
    if (this == SORTED_WITH_DELETES) {
      config.setIndexSort(new Sort(new SortField("start", SortField.Type.LONG, true)));
    }
    return config.setUseCompoundFile(this == DOUBLES);
  }

  boolean deletes(int id) {
    return this == SORTED_WITH_DELETES && id % 7 == 0;
  }

  private void freeze(Path zip) throws IOException {
    Random random = new Random(1);
    int[][] vectors = new int[DOCUMENTS][];
    int[][] intervals = new int[DOCUMENTS][];
    try (var directory = new ByteBuffersDirectory();
        var out = new ZipOutputStream(Files.newOutputStream(zip))) {
      try (var writer =
          new IndexWriter(directory, config().setMergePolicy(NoMergePolicy.INSTANCE))) {
        for (int id = 0; id < DOCUMENTS; id++) {
          vectors[id] = random.ints(DIMENSIONS, -100, 100).toArray();
          intervals[id] = random.ints(2, 0, SPAN).sorted().toArray();
          List<Field> doc =
              new ArrayList<>(fields(vectors[id], intervals[id][0], intervals[id][1]));
          doc.add(new NumericDocValuesField("id", id));
          doc.add(new NumericDocValuesField("start", intervals[id][0]));
          doc.add(new StringField("deleted", Boolean.toString(deletes(id)), Field.Store.NO));
          writer.addDocument(doc);
          if (id == DOCUMENTS - 100) {
            writer.flush(); // The rest make a segment too small for a graph.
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

  /** Returns lines of a relation, a window, a target, and then {@code id=score} for each hit. */
  private String exactHits(int[][] vectors, int[][] intervals, Random random) {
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
        IntStream.range(0, DOCUMENTS)
            .filter(
                id ->
                    !deletes(id)
                        && relation.test(
                            Interval.of(intervals[id][0], intervals[id][1]),
                            Interval.of(window[0], window[1])))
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
    return this == BYTES
        ? similarity.compare(bytes(target), bytes(vector))
        : similarity.compare(floats(target), floats(vector));
  }

  private Interval interval(int start, int end) {
    return this == DOUBLES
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

  private static byte[] bytes(int[] values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }
}
