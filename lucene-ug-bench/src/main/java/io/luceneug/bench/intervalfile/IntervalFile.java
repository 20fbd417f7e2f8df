package io.luceneug.bench.intervalfile;

import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Tenants;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads intervals from CSV or TSV as people save it. What could be read two ways is refused. */
public final class IntervalFile {
  /** A comment, or the fence of a Markdown block that was pasted. */
  private static final Pattern REMARK = Pattern.compile("#|```");

  private IntervalFile() {}

  /** What a file says of its rows. It has tenants only if their column was named. */
  public record Contents(Intervals intervals, @Nullable Tenants tenants) {}

  public static Intervals read(Path file, Hints hints) throws IOException {
    return read(file, hints, null).intervals();
  }

  /** Also reads the tenants, if given the heading of their column. */
  public static Contents read(Path file, Hints hints, @Nullable String tenantColumn)
      throws IOException {
    return read(file, hints, tenantColumn, null);
  }

  /** Reads windows for documents of a kind. The hints' column names are not for this file. */
  public static Intervals readWindows(Path file, Hints hints, Intervals.Kind kind)
      throws IOException {
    return read(file, new Hints(null, null, hints.dateOrder(), hints.decimalMark()), null, kind)
        .intervals();
  }

  private static Contents read(
      Path file, Hints hints, @Nullable String tenantColumn, Intervals.@Nullable Kind kind)
      throws IOException {
    String text = TextFile.read(file);
    Columns columns = Columns.find(file, text, hints);
    TenantColumn tenants =
        tenantColumn == null ? null : new TenantColumn(file, columns, tenantColumn);
    List<Cell> cells = cells(file, text, columns, tenants);
    if (cells.isEmpty()) {
      throw new InputException(file, "it has a header, but no intervals");
    }
    Endpoints endpoints = Endpoints.of(cells, columns.dialect(), hints, kind);
    var starts = new long[cells.size() / 2];
    var ends = new long[starts.length];
    for (int row = 0; row < starts.length; row++) {
      Cell start = cells.get(2 * row);
      Cell end = cells.get(2 * row + 1);
      starts[row] = endpoints.encode(start);
      ends[row] = endpoints.encode(end);
      if (starts[row] > ends[row]) {
        throw start.fault("is after the end " + end.quoted());
      }
    }
    return new Contents(
        new Intervals(endpoints.kind(), starts, ends), tenants == null ? null : tenants.tenants());
  }

  /** Returns the start and then the end of each row, and adds its tenant to the given column. */
  private static List<Cell> cells(
      Path file, String text, Columns columns, @Nullable TenantColumn tenants) throws IOException {
    List<Cell> cells = new ArrayList<>();
    long line = columns.linesAbove() + 1L;
    try (CSVParser parser = columns.dialect().parser(below(text, columns.linesAbove()))) {
      for (CSVRecord record : parser) {
        List<String> row = columns.dialect().cells(record);
        if (!isFiller(row, columns)) {
          checkWidth(file, line, row, columns);
          cells.add(new Cell(file, line, true, row.get(columns.start())));
          cells.add(new Cell(file, line, false, row.get(columns.end())));
          if (tenants != null) {
            tenants.add(line, row);
          }
        }
        line = columns.linesAbove() + parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException badQuotes) {
      throw new InputException(file, line, "a quoted cell is not closed, or has text after it");
    }
    return cells;
  }

  /** A blank row, a remark, or the header again where files were joined. */
  private static boolean isFiller(List<String> row, Columns columns) {
    return row.stream().allMatch(String::isEmpty)
        || (row.size() == 1 && REMARK.matcher(row.getFirst()).lookingAt())
        || row.equals(columns.header());
  }

  private static void checkWidth(Path file, long line, List<String> row, Columns columns) {
    if (row.size() <= Math.max(columns.start(), columns.end())) {
      throw new InputException(
          file,
          line,
          "the row is cut short, with %s of %s cells; for an open end, keep the separator"
              .formatted(row.size(), columns.width()));
    }
    if (row.size() > columns.width()
        && !row.subList(columns.width(), row.size()).stream().allMatch(String::isEmpty)) {
      throw new InputException(
          file,
          line,
          "the row has %s cells, not %s; quote a value that holds the separator"
              .formatted(row.size(), columns.width()));
    }
  }

  private static String below(String text, int lines) {
    int position = 0;
    for (String line : text.lines().limit(lines).toList()) {
      position += line.length();
      position += text.startsWith("\r\n", position) ? 2 : 1;
    }
    return text.substring(Math.min(position, text.length()));
  }
}
