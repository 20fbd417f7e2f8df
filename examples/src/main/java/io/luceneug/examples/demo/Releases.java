package io.luceneug.examples.demo;

import io.luceneug.interval.Interval;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A range of Java releases that includes both ends. */
record Releases(int first, int last) {
  private static final Pattern SYNTAX =
      Pattern.compile("(\\d{1,4})(?:(?: *(?:-|\\.\\.) *| +)(\\d{1,4}))?");

  Releases {
    if (first > last) {
      throw new IllegalArgumentException(
          "The first release, " + first + ", is after the last, " + last + ".");
    }
  }

  /** Reads {@code 17}, {@code 11-17}, {@code 11..17} or {@code 11 17}. */
  static Releases parse(String text) {
    Matcher matcher = SYNTAX.matcher(text.strip());
    if (!matcher.matches()) {
      throw new IllegalArgumentException(
          "\""
              + text
              + "\" is not a range of releases such as 11-17 or 21."
              + " Put a question of several words in quotes.");
    }
    int first = Integer.parseInt(matcher.group(1));
    return new Releases(
        first, matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2)));
  }

  Releases spanWith(Releases other) {
    return new Releases(Math.min(first, other.first), Math.max(last, other.last));
  }

  Interval interval() {
    return Interval.of(first, last);
  }

  @Override
  public String toString() {
    return first == last ? "Java " + first : "Java " + first + "-" + last;
  }
}
