package io.luceneug.bench.intervalfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Tenants;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexWriter;

/** Collects the column that names each row's tenant. A name is text, even if it is digits. */
final class TenantColumn {
  private final Path file;
  private final String heading;
  private final int column;
  private final List<String> names = new ArrayList<>();

  TenantColumn(Path file, Columns columns, String heading) {
    this.file = file;
    this.heading = heading;
    if (columns.header().isEmpty()) {
      throw new InputException(
          file, "it has no header; add one that names start, end and '" + heading + "'");
    }
    List<Integer> found = columns.named(heading);
    if (found.size() != 1) {
      String cause =
          found.isEmpty()
              ? "the header has no column '%s' for the tenants; it has %s"
                  .formatted(heading, columns.header().stream().map(h -> Cell.quoted(h)).toList())
              : "several columns are named '%s'; rename all but the tenants'".formatted(heading);
      throw new InputException(file, columns.linesAbove(), cause);
    }
    column = found.getFirst();
    if (column == columns.start() || column == columns.end()) {
      throw new InputException(
          file, "the column '" + heading + "' holds endpoints, so it cannot name the tenants");
    }
  }

  void add(long line, List<String> row) {
    if (row.size() <= column) {
      throw new InputException(
          file, line, "the row ends before its tenant; for no tenant, keep the separator");
    }
    // Systems differ in whether an accent is a character of its own.
    String name = Normalizer.normalize(row.get(column), Normalizer.Form.NFC);
    if (name.getBytes(UTF_8).length > IndexWriter.MAX_TERM_LENGTH) {
      throw new InputException(
          file,
          line,
          "the tenant %s is longer than Lucene's limit of %s bytes"
              .formatted(Cell.quoted(name), IndexWriter.MAX_TERM_LENGTH));
    }
    names.add(name);
  }

  Tenants tenants() {
    if (names.stream().allMatch(Tenants.NONE::equals)) {
      throw new InputException(file, "the column '" + heading + "' is empty in every row");
    }
    return new Tenants(names);
  }
}
