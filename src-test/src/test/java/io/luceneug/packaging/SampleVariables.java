package io.luceneug.packaging;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** What a page of the manual may take as given. CONTRIBUTING.md describes each variable. */
public abstract class SampleVariables {
  private static final int DOCUMENTS = 100;

  protected Directory directory = new ByteBuffersDirectory();
  protected Directory stockDirectory = new ByteBuffersDirectory();
  protected DirectoryReader reader;
  protected IndexSearcher searcher;
  protected IndexWriter writer;
  protected float[] vector = vector(7);
  protected float[] target = vector(0);
  protected Path path;

  /** The page's Java blocks. */
  protected abstract void samples() throws Exception;

  /** Runs the blocks, which may put files under {@code folder}. */
  public final void run(Path folder) throws Exception {
    path = Files.createTempDirectory(folder, "samples");
    writeSampleIndexes();
    reader = DirectoryReader.open(directory);
    searcher = new IndexSearcher(reader);
    writer = new IndexWriter(new ByteBuffersDirectory(), newConfig());
    writer.addIndexes(directory);
    try {
      samples();
    } finally {
      IOUtils.close(writer, reader, directory, stockDirectory);
    }
  }

  private void writeSampleIndexes() throws IOException {
    var cosine = VectorSimilarityFunction.COSINE;
    try (var unified = new IndexWriter(directory, newConfig());
        var stock = new IndexWriter(stockDirectory, new IndexWriterConfig())) {
      for (int i = 0; i < DOCUMENTS; i++) {
        long start = 10L * i;
        long end = start + 50;
        Document withInterval = newDocument(i);
        IntervalVectorFields.of("clip", vector(i), cosine, Interval.of(start, end))
            .forEach(withInterval::add);
        unified.addDocument(withInterval);

        Document withDocValues = newDocument(i);
        withDocValues.add(new KnnFloatVectorField("clip", vector(i), cosine));
        withDocValues.add(new NumericDocValuesField("start", start));
        withDocValues.add(new NumericDocValuesField("end", end));
        stock.addDocument(withDocValues);
      }
    }
  }

  private static Document newDocument(int i) {
    var document = new Document();
    document.add(new StringField("id", Integer.toString(i), Field.Store.YES));
    document.add(new TextField("title", "clip number " + i, Field.Store.YES));
    return document;
  }

  private static IndexWriterConfig newConfig() {
    return new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
  }

  private static float[] vector(int i) {
    return new float[] {DOCUMENTS, i, 1};
  }
}
