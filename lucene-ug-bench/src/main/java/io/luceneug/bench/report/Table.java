package io.luceneug.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Rows of text and numbers. NaN stands for a figure that was not measured.
 *
 * @param name of its CSV file and JSON key. Tables of one name have the same columns
 */
public record Table(String name, List<Column> columns, List<List<Object>> rows) {

  /**
   * A column of text or of numbers.
   *
   * @param format of a number, for people; files get the number itself
   */
  public record Column(String heading, boolean isNumeric, String format) {
    public static Column text(String heading) {
      return new Column(heading, false, "%s");
    }

    public static Column number(String heading, int decimals) {
      return new Column(heading, true, "%,." + decimals + "f");
    }

    /** The heading as a name for programs. */
    String key() {
      return heading
          .toLowerCase(Locale.ROOT)
          .replace("%", "percent")
          .replace("/", " per ")
          .replaceAll("[^a-z0-9]+", "_");
    }

    String show(Object cell) {
      if (cell instanceof Number number) {
        return isMissing(cell) ? "-" : String.format(Locale.ROOT, format, number.doubleValue());
      }
      return cell.toString();
    }
  }

  /** Starts an empty table. */
  public static Table of(String name, Column... columns) {
    return new Table(name, List.of(columns), new ArrayList<>());
  }

  /** Adds a row, with a cell for each column. */
  public void add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(List.of(cells));
  }

  List<String> show(List<Object> row) {
    return IntStream.range(0, row.size()).mapToObj(i -> columns.get(i).show(row.get(i))).toList();
  }

  static boolean isMissing(Object cell) {
    return cell instanceof Number number && !Double.isFinite(number.doubleValue());
  }
}
