package io.luceneug.bench.intervalfile;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.List;
import java.util.regex.Matcher;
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

  /** The wide forms of ASCII that East Asian keyboards type. */
  private static final Pattern FULL_WIDTH = Pattern.compile("[\uff01-\uff5e]+");

  @SuppressWarnings("ImmutableEnumChecker") // It is immutable, though not marked so.
  private final CSVFormat format;

  Dialect(char delimiter) {
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != ' ')
            .get();
  }

  CSVParser parser(String text) throws IOException {
    return format.parse(new StringReader(text));
  }

  List<String> cells(CSVRecord row) {
    return row.stream()
        .map(Dialect::tidy)
        // numpy.savetxt pads with spaces, and puts a # before its header.
        .filter(cell -> this != SPACES || !(cell.isEmpty() || cell.equals("#")))
        .toList();
  }

  /** Whether a line could have more than one cell. It is far quicker than parsing the line. */
  boolean couldSplit(String line) {
    return line.contains(format.getDelimiterString());
  }

  /** The cells of one line, or none if it is not of this dialect. */
  List<String> cells(String line) throws IOException {
    if (line.isEmpty()) {
      return List.of();
    }
    try (CSVParser parser = parser(line)) {
      return parser.stream().findFirst().map(this::cells).orElse(List.of());
    } catch (UncheckedIOException badQuotes) {
      return List.of();
    }
  }

  private static String tidy(String cell) {
    if (NumberSyntax.isDigits(cell)) {
      return cell;
    }
    return FULL_WIDTH
        .matcher(PADDING.matcher(cell).replaceAll(""))
        .replaceAll(
            wide -> Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Form.NFKC)));
  }
}
