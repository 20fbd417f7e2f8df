package io.luceneug.examples.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** A top-level class of the JDK, and an unbroken run of releases that had it. */
record JdkClass(String name, Releases releases) {
  /** In {@code 9A/java.base/java/util/List.sig}, each of 9 and A is a release, in base 36. */
  private static final Pattern ENTRY = Pattern.compile("([0-9A-Z]+)/[^/]+/([\\w/]+)\\.sig");

  private static final Pattern WORD_BOUNDARY =
      Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[._]");

  /** Reads the file from which {@code javac --release} knows the API of each release. */
  static List<JdkClass> readAll(Path ctSym) throws IOException {
    Map<String, BitSet> releasesByName = new TreeMap<>();
    try (var zip = new ZipFile(ctSym.toFile())) {
      zip.stream()
          .map(entry -> ENTRY.matcher(entry.getName()))
          .filter(entry -> entry.matches() && !entry.group(2).contains("/internal/"))
          .forEach(entry -> note(entry, releasesByName));
    }
    List<JdkClass> classes = new ArrayList<>();
    releasesByName.forEach(
        (name, releases) -> {
          int first = releases.nextSetBit(0);
          while (first >= 0) {
            int end = releases.nextClearBit(first);
            classes.add(new JdkClass(name, new Releases(first, end - 1)));
            first = releases.nextSetBit(end);
          }
        });
    return classes;
  }

  private static void note(Matcher entry, Map<String, BitSet> releasesByName) {
    BitSet releases =
        releasesByName.computeIfAbsent(entry.group(2).replace('/', '.'), name -> new BitSet());
    entry.group(1).chars().forEach(digit -> releases.set(Character.digit(digit, 36)));
  }

  /** The name as words for the model: {@code http client (java net http)}. */
  String description() {
    int dot = name.lastIndexOf('.');
    return words(name.substring(dot + 1)) + " (" + words(name.substring(0, dot)) + ")";
  }

  private static String words(String identifier) {
    return WORD_BOUNDARY.matcher(identifier).replaceAll(" ").toLowerCase(Locale.ROOT);
  }
}
