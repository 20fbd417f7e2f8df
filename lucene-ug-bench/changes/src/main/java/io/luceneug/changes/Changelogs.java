package io.luceneug.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Reads the items of Debian changelogs. */
final class Changelogs {
  /** The line that ends an upload's entry, with its date. */
  private static final Pattern TRAILER =
      Pattern.compile(
          "(?m)^ -- .*>  +(?:\\w+, +)?(\\d+ +\\w+ \\d{4} \\d\\d:\\d\\d:\\d\\d [+-]\\d{4}).*$");

  private static final Pattern BULLET = Pattern.compile("(?m)^ +[*+-] ");
  private static final Pattern AUTHOR = Pattern.compile("(?m)^ *\\[.*] *$");

  /** Shorter items say too little to embed. */
  private static final int LEAST_LENGTH = 11;

  /** Current from its upload until the package's next one, in epoch seconds. */
  record Item(String text, long start, long end) {}

  private Changelogs() {}

  /** The distinct items of every package in a folder such as /usr/share/doc, sorted by text. */
  static List<Item> read(Path docFolder) throws IOException {
    Map<String, Item> items = new TreeMap<>();
    try (Stream<Path> packages = Files.list(docFolder)) {
      for (Path folder : packages.sorted().toList()) {
        Path file = folder.resolve("changelog.Debian.gz");
        if (Files.exists(file)) {
          try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            parse(new String(in.readAllBytes(), UTF_8))
                .forEach(item -> items.putIfAbsent(item.text(), item));
          }
        }
      }
    }
    return new ArrayList<>(items.values());
  }

  /** The newest upload comes first, and its items have an open end. */
  private static List<Item> parse(String log) {
    List<Item> items = new ArrayList<>();
    long next = Long.MAX_VALUE;
    int from = 0;
    for (Matcher trailer = TRAILER.matcher(log); trailer.find(); from = trailer.end()) {
      OptionalLong date = epochSecond(trailer.group(1));
      if (date.isPresent()) {
        long start = date.getAsLong();
        String[] parts = BULLET.split(log.substring(from, trailer.start()), -1);
        for (int i = 1; i < parts.length; i++) {
          String text = AUTHOR.matcher(parts[i]).replaceAll("").replaceAll("\\s+", " ").strip();
          if (text.length() >= LEAST_LENGTH) {
            items.add(new Item(text, start, Math.max(start, next)));
          }
        }
        next = start;
      }
    }
    return items;
  }

  private static OptionalLong epochSecond(String date) {
    try {
      return OptionalLong.of(
          OffsetDateTime.parse(date.replaceAll(" +", " "), RFC_1123_DATE_TIME).toEpochSecond());
    } catch (DateTimeException unreadable) {
      return OptionalLong.empty();
    }
  }
}
