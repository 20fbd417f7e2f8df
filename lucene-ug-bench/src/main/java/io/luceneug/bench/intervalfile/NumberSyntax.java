package io.luceneug.bench.intervalfile;

import io.luceneug.bench.intervalfile.Hints.DecimalMark;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Numbers as spreadsheets write them, with grouped thousands, exponents or a currency sign. */
final class NumberSyntax {
  private static final int LONGEST = 100;
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", ".");

  private static final Pattern ACCOUNTING_NEGATIVE = Pattern.compile("^\\((.*)\\)$");

  private NumberSyntax() {}

  /** Nearly every cell is, and this is far quicker than a pattern. */
  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  static boolean isNumber(String text) {
    return Stream.of(DecimalMark.values()).anyMatch(mark -> parse(text, mark).isPresent());
  }

  static Optional<BigDecimal> parse(String text, DecimalMark mark) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    if (isDigits(text)) {
      return Optional.of(new BigDecimal(text));
    }
    String signed = ACCOUNTING_NEGATIVE.matcher(text).replaceFirst("-$1");
    Matcher parts = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(signed);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String whole = parts.group("whole").replaceAll("\\D", "");
    String fraction = parts.group("fraction") == null ? "" : parts.group("fraction");
    if (whole.isEmpty() && fraction.isEmpty()) {
      return Optional.empty();
    }
    var value = new BigDecimal(whole + "." + fraction + parts.group("exponent"));
    return Optional.of(parts.group("minus") == null ? value : value.negate());
  }

  private static Pattern pattern(String decimalMark, String groupMark) {
    String group = "[" + groupMark + "'’\\h]";
    return Pattern.compile(
        "(?:(?<minus>[-−])|\\+)?(?:\\p{Sc}\\h?)?"
            + ("(?<whole>[1-9]\\d{0,2}(?:" + group + "\\d{3})+|\\d*)")
            + ("(?:" + decimalMark + "(?<fraction>\\d*))?")
            + "(?<exponent>(?:[eE][-+]?\\d{1,3})?)(?:\\h?\\p{Sc})?");
  }
}
