package io.luceneug.bench.intervalfile;

import io.luceneug.bench.data.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the intervals are in a file.
 *
 * @param linesAbove the first row: titles and the header
 * @param header its cells, or none if the file has no header
 */
record Columns(Dialect dialect, int linesAbove, List<String> header, int start, int end) {
  private static final int LINES_SEARCHED = 100;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final String UNIT = "(date|time|datetime|timestamp|at|ms|s|utc|frame|year)*";
  private static final Pattern START =
      Pattern.compile(
          "(valid|date|time)?(start|begin|from|since|first|min|low|lower|left|gte)" + UNIT);
  private static final Pattern END =
      Pattern.compile(
          "(valid|date|time)?(end|stop|finish|to|until|last|max|high|upper|right|lte)" + UNIT);

  /** Finds a header that names both columns, or failing that the first row of two values. */
  static Columns find(Path file, String text, Hints hints) throws IOException {
    List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
    for (int i = 0; i < lines.size(); i++) {
      for (Dialect dialect : Dialect.values()) {
        // A title such as "Sessions from start to end" is not a header of five columns.
        // One column may be chosen as both the start and the end.
        if ((hints.startColumn() == null
                && hints.endColumn() == null
                && !dialect.couldSplit(lines.get(i)))
            || (dialect == Dialect.SPACES && !isFollowedByValues(lines, i))) {
          continue;
        }
        List<String> cells = dialect.cells(lines.get(i));
        List<Integer> starts = columns(cells, hints.startColumn(), "start", START);
        List<Integer> ends = columns(cells, hints.endColumn(), "end", END);
        if (starts.isEmpty() || ends.isEmpty()) {
          continue;
        }
        if (starts.size() > 1 || ends.size() > 1) {
          throw new InputException(
              file,
              i + 1,
              "several columns could be the start or the end; rename them, or choose with"
                  + " --start-column and --end-column");
        }
        return new Columns(dialect, i + 1, cells, starts.getFirst(), ends.getFirst());
      }
    }
    if (hints.startColumn() != null || hints.endColumn() != null) {
      throw new InputException(
          file,
          "no header has the columns '%s' and '%s'"
              .formatted(orElse(hints.startColumn(), "start"), orElse(hints.endColumn(), "end")));
    }
    return twoColumns(file, lines);
  }

  /** The columns that the header gives a name, whatever its case and punctuation. */
  List<Integer> named(String name) {
    return columns(header, letters(name)::equals);
  }

  /** How many cells a row may fill. */
  int width() {
    return Math.max(2, header.size());
  }

  private static Columns twoColumns(Path file, List<String> lines) throws IOException {
    String above = "";
    for (int i = 0; i < lines.size(); i++) {
      boolean hasValue = false;
      for (Dialect dialect : Dialect.values()) {
        List<String> cells = dialect.cells(lines.get(i));
        // Under a header such as "id,time", two columns need not be a start and an end.
        boolean hasOtherHeader = dialect.couldSplit(above) && dialect.cells(above).size() == 2;
        boolean values = cells.stream().anyMatch(Columns::isValue);
        boolean prose = dialect == Dialect.SPACES && !cells.stream().allMatch(Columns::isValue);
        if (values && !prose && cells.size() == 2 && !hasOtherHeader) {
          return new Columns(dialect, i, List.of(), 0, 1);
        }
        hasValue |= values && !prose;
      }
      if (hasValue) {
        throw new InputException(
            file,
            i + 1,
            "cannot tell which columns are the start and the end; add a header that names them"
                + " start and end, or give their names with --start-column and --end-column");
      }
      above = lines.get(i).isBlank() ? above : lines.get(i);
    }
    throw new InputException(file, "it holds no intervals");
  }

  private static boolean isFollowedByValues(List<String> lines, int line) throws IOException {
    String next = lines.stream().skip(line + 1L).filter(l -> !l.isBlank()).findFirst().orElse("");
    List<String> cells = Dialect.SPACES.cells(next);
    return cells.size() == Dialect.SPACES.cells(lines.get(line)).size()
        && cells.stream().filter(Columns::isValue).count() >= 2;
  }

  private static boolean isValue(String cell) {
    return NumberSyntax.isNumber(cell) || DateSyntax.isDate(cell);
  }

  /** The columns with the chosen or the plain name, or failing that with a usual one. */
  private static List<Integer> columns(
      List<String> cells, @Nullable String chosen, String plain, Pattern usual) {
    List<Integer> exact = columns(cells, letters(orElse(chosen, plain))::equals);
    return chosen != null || !exact.isEmpty() ? exact : columns(cells, usual.asMatchPredicate());
  }

  private static List<Integer> columns(List<String> cells, Predicate<String> name) {
    return IntStream.range(0, cells.size())
        .filter(i -> name.test(letters(cells.get(i))))
        .boxed()
        .toList();
  }

  private static String letters(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static String orElse(@Nullable String name, String otherwise) {
    return name == null ? otherwise : name;
  }
}
