package io.luceneug.bench.index;

import io.luceneug.bench.data.Tag;
import io.luceneug.bench.data.Tenants;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.schema.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.InfoStream;

/** Writes a recipe's rows as documents, on the calling thread, which also runs the merges. */
public record Indexer(Recipe recipe, IndexWriter writer) {
  private static final String ID = "id";

  /** Merges only when forced to, and then only neighbours, which keeps the order of the rows. */
  static IndexWriterConfig batchConfig(Schema schema) {
    var mergePolicy = new LogDocMergePolicy();
    mergePolicy.setMergeFactor(10_000);
    mergePolicy.setNoCFSRatio(0);
    return liveConfig(schema)
        .setUseCompoundFile(false)
        .setMergePolicy(mergePolicy)
        .setRAMBufferSizeMB(Runtime.getRuntime().maxMemory() / 3.0 / (1 << 20));
  }

  /** Lucene's default buffer, and the schema's merge policy. */
  static IndexWriterConfig liveConfig(Schema schema) {
    return new IndexWriterConfig()
        .setCodec(schema.codec())
        .setMergePolicy(schema.mergePolicy())
        .setMergeScheduler(new SerialMergeScheduler());
  }

  static void write(Recipe recipe, Directory directory, InfoStream log) throws IOException {
    Layout layout = recipe.layout();
    int rows = recipe.corpus().size();
    String task = "Indexing " + recipe.title() + ": " + recipe.schema().name();
    try (ProgressBar bar = Progress.start(task, layout.writes(rows));
        var writer =
            new IndexWriter(directory, layout.config(recipe.schema()).setInfoStream(log))) {
      layout.write(new Indexer(recipe, writer), rows, bar);
    }
  }

  /** Adds the rows from {@code from} up to, but not including, {@code to}. */
  public void add(int from, int to, ProgressBar bar) throws IOException {
    for (int row = from; row < to; row++) {
      writer.addDocument(document(row));
      bar.step();
    }
  }

  /** Writes the rows again as they were, so that the right answers stay the same. */
  void replace(int[] rows, ProgressBar bar) throws IOException {
    for (int row : rows) {
      writer.updateDocument(new Term(ID, Integer.toString(row)), document(row));
      bar.step();
    }
  }

  private List<Field> document(int row) {
    List<Field> fields = new ArrayList<>(recipe.schema().fields(recipe.corpus(), row));
    for (Tag tag : Tag.values()) {
      if (tag.isOn(row)) {
        fields.add(new StringField(Tag.FIELD, tag.name(), Field.Store.NO));
      }
    }
    Tenants tenants = recipe.corpus().tenants();
    if (tenants != null && !tenants.of(row).equals(Tenants.NONE)) {
      fields.add(new KeywordField(Tenants.FIELD, tenants.of(row), Field.Store.NO));
    }
    // In plain segments nothing is replaced, and a document's number is its row.
    if (!(recipe.layout() instanceof Layout.Segments)) {
      fields.add(new StringField(ID, Integer.toString(row), Field.Store.NO));
      fields.add(Rows.field(row));
    }
    return fields;
  }
}
