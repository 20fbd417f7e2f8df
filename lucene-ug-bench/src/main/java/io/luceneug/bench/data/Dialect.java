package io.luceneug.bench.data;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What separates cells. In the order to try them: a comma may also be inside a number. */
enum Dialect {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  private static final Pattern PADDING = Pattern.compile("^[\\h\\v\u200b]+|[\\h\\v\u200b]+$");

  private final char delimiter;

  Dialect(char delimiter) {
    this.delimiter = delimiter;
  }

  CSVParser parser(String text) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(this != SPACES)
        .get()
        .parse(new StringReader(text));
  }

  List<String> cells(CSVRecord row) {
    return row.stream()
        .map(Dialect::strip)
        // numpy.savetxt pads with spaces, and puts a # before its header.
        .filter(cell -> this != SPACES || !(cell.isEmpty() || cell.equals("#")))
        .toList();
  }

  /** The cells of one line, or none if it is not of this dialect. */
  List<String> cells(String line) throws IOException {
    try (CSVParser parser = parser(line)) {
      return parser.stream().findFirst().map(this::cells).orElse(List.of());
    } catch (UncheckedIOException badQuotes) {
      return List.of();
    }
  }

  private static String strip(String cell) {
    return NumberSyntax.isDigits(cell) ? cell : PADDING.matcher(cell).replaceAll("");
  }
}
