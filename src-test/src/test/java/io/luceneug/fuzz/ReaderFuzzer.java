package io.luceneug.fuzz;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Relation;
import io.luceneug.testing.IndexImage;
import io.luceneug.testing.Question;
import io.luceneug.testing.Row;
import io.luceneug.testing.Span;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import io.luceneug.testing.VectorField;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;

/**
 * Damages a graph's files, then opens, searches and merges them. {@code bin/fuzz} runs it under
 * Jazzer. The only failure allowed is an {@link IOException}; hits may be wrong, since a search
 * verifies no checksum.
 *
 * <p>An input is a byte of flags, then edits of four bytes each: three for a position and one for
 * its new value.
 */
public final class ReaderFuzzer {
  static final int DATA_FILE = 1;
  static final int REPAIR_CHECKSUM = 2;
  static final int QUANTIZED = 4;
  static final int MERGE = 8;

  /** The last edit's position is where the file is cut, keeping its footer. */
  static final int CUT = 16;

  /** Enough rows for a second layer, and for a walk to beat a scan. */
  private static final List<Row> ROWS = rows(new Random(1));

  private static final List<IndexImage> IMAGES =
      List.of(image(format().quantizationBits(0)), image(format().quantizationBits(4)));

  private ReaderFuzzer() {}

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0) {
      isRefused(input);
    }
  }

  /** Returns whether the damage was noticed. */
  static boolean isRefused(byte[] input) {
    int flags = input[0];
    IndexImage image = IMAGES.get((flags & QUANTIZED) == 0 ? 0 : 1);
    String extension = (flags & DATA_FILE) == 0 ? "ugm" : "ugd";
    try (Directory directory = image.with(extension, damage(image.file(extension), input))) {
      search(directory);
      if ((flags & MERGE) != 0) {
        merge(directory);
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  private static byte[] damage(byte[] file, byte[] input) {
    int position = 0;
    for (ByteBuffer edits = ByteBuffer.wrap(input).position(1);
        edits.remaining() >= Integer.BYTES; ) {
      int edit = edits.getInt();
      position = (edit >>> Byte.SIZE) % file.length;
      file[position] = (byte) edit;
    }
    byte[] damaged = (input[0] & CUT) == 0 ? file : DamagedSegment.cut(file, position);
    return (input[0] & REPAIR_CHECKSUM) == 0 ? damaged : IndexImage.repairChecksum(damaged);
  }

  private static void search(Directory directory) throws IOException {
    VectorField field = VectorField.CLIP;
    float[] target = ROWS.get(0).vector();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      for (Relation relation : Relation.values()) {
        for (Span window : List.of(new Span(300, 9700), new Span(4000, 5500))) {
          Question question = Question.of(target, 3, relation, window);
          searcher.search(field.query(question).withBeamWidth(6), 3);
          searcher.count(field.condition(question));
        }
      }
      searcher.search(
          field.query(Question.of(target, 3, Relation.WITHIN, Span.ALL).amongMultiplesOf(50)), 3);
      searcher.search(field.stockQuery(target, 3, null), 3);
    }
  }

  private static void merge(Directory directory) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new UnifiedGraphCodec(format().build()))
            .setMergeScheduler(new SerialMergeScheduler());
    try (TestIndex index = new TestIndex(directory, VectorField.CLIP, config)) {
      index.addSegment(ROWS.subList(0, 3));
      index.writer().forceMerge(1);
    }
  }

  private static UnifiedGraphVectorsFormat.Builder format() {
    return UnifiedGraphVectorsFormat.builder()
        .tinySegmentThreshold(0)
        .maxDegree(6)
        .buildBeamWidth(8);
  }

  private static IndexImage image(UnifiedGraphVectorsFormat.Builder format) {
    try {
      return new IndexImage(format.build(), ROWS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Row> rows(Random random) {
    List<Row> rows = Spans.UNIFORM.rows(0, 1600, Vectors.SPREAD, random);
    rows.replaceAll(row -> row.id() % 8 == 7 ? row.withSet(Spans.set(8, random)) : row);
    return rows;
  }
}
