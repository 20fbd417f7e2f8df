package io.luceneug.faults;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Row;
import io.luceneug.testing.Spans;
import io.luceneug.testing.VectorField;
import io.luceneug.testing.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/**
 * A process that adds, revises, merges and commits until it is killed, or its parent stops
 * listening.
 */
public final class EndlessIndexer {
  static final int BATCH = 450;
  static final String COMMITTED = "committed ";

  private EndlessIndexer() {}

  static Row row(int id) {
    return Spans.UNIFORM.rows(id, 1, Vectors.SPREAD, new Random(id * 0x9E3779B97F4A7C15L)).get(0);
  }

  /**
   * Returns a row as a commit of so many documents has it: each batch revises every third of the
   * batch before.
   */
  static Row committed(int id, int documents) {
    return id % 3 == 0 && id < documents - BATCH
        ? new Row(id, row(id).vector(), row(id + 1).span())
        : row(id);
  }

  public static void main(String[] args) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new UnifiedGraphCodec(Parts.valueOf(args[1]).format().build()))
            .setMergePolicy(new TieredMergePolicy().setSegmentsPerTier(2));
    try (Directory directory = new MMapDirectory(Path.of(args[0]));
        IndexWriter writer = new IndexWriter(directory, config)) {
      int next = writer.getDocStats().numDocs;
      while (!System.out.checkError()) {
        for (int i = 0; i < BATCH; i++) {
          writer.addDocument(VectorField.CLIP.document(row(next++)));
        }
        for (int id = next - 2 * BATCH; id >= 0 && id < next - BATCH; id += 3) {
          writer.updateDocValues(
              Row.term(id), VectorField.CLIP.revision(committed(id, next).span()));
        }
        writer.commit();
        System.out.println(COMMITTED + next);
      }
    }
  }
}
