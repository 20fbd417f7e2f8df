package io.luceneug.testing;

import io.luceneug.search.IntervalKnnQuery;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** An open index of one vector field, beside the rows that it should hold. */
public final class TestIndex implements Closeable {
  private final Directory directory;
  private final VectorField field;
  private final Map<Integer, Row> live = new TreeMap<>();
  private IndexWriter writer;
  private @Nullable DirectoryReader reader;

  /** Takes over the directory. */
  public TestIndex(Directory directory, VectorField field, IndexWriterConfig config)
      throws IOException {
    this.directory = directory;
    this.field = field;
    writer = new IndexWriter(directory, config);
  }

  /** Adds the rows, or replaces those with the same ids, and flushes them as one segment. */
  public void addSegment(List<Row> rows) throws IOException {
    for (Row row : rows) {
      add(row);
    }
    writer.flush();
  }

  public void add(Row row) throws IOException {
    if (live.containsKey(row.id())) {
      writer.updateDocument(Row.term(row.id()), field.document(row));
    } else {
      writer.addDocument(field.document(row));
    }
    live.put(row.id(), row);
  }

  public void revise(int id, Span span) throws IOException {
    writer.updateDocValues(Row.term(id), field.revision(span));
    live.computeIfPresent(id, (unused, row) -> new Row(id, row.vector(), span));
  }

  public void revise(int id, List<Span> set) throws IOException {
    writer.updateDocValues(Row.term(id), field.revision(set));
    live.computeIfPresent(id, (unused, row) -> row.withSet(set));
  }

  public void deleteIf(Predicate<Row> condition) throws IOException {
    for (Row row : List.copyOf(live.values())) {
      if (condition.test(row)) {
        writer.deleteDocuments(Row.term(row.id()));
        live.remove(row.id());
      }
    }
  }

  /** Commits, and goes on with another configuration. */
  public void reconfigure(IndexWriterConfig config) throws IOException {
    IOUtils.close(reader, writer);
    reader = null;
    writer = new IndexWriter(directory, config);
  }

  /** Returns a searcher that sees every change so far. An earlier one may be closed. */
  public IndexSearcher searcher() throws IOException {
    DirectoryReader newer =
        reader == null ? DirectoryReader.open(writer) : DirectoryReader.openIfChanged(reader);
    if (newer != null) {
      IOUtils.close(reader);
      reader = newer;
    }
    return new IndexSearcher(reader);
  }

  public Answer check(Question question) throws IOException {
    return truth().check(searcher(), question);
  }

  public Answer check(Question question, UnaryOperator<IntervalKnnQuery> options)
      throws IOException {
    return truth().check(searcher(), question, options);
  }

  public BruteForce truth() {
    return new BruteForce(field, live.values());
  }

  public List<Row> rows() {
    return List.copyOf(live.values());
  }

  public IndexWriter writer() {
    return writer;
  }

  public Directory directory() {
    return directory;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, writer::rollback, directory);
  }
}
