package io.luceneug.packaging;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.BeforeClass;
import org.junit.Test;

/** Holds the built modules to {@code public-api.txt}, a record that only ever grows. */
public class PublicApiTest {
  private static final Path RECORD = Repository.ROOT.resolve("src-test/public-api.txt");
  private static final Pattern OWN_TYPE = Pattern.compile("(io\\.luceneug[a-z0-9.]*)\\.[A-Z]");

  private static final Set<String> built = new TreeSet<>();
  private static final Set<String> recorded = new TreeSet<>();

  @BeforeClass
  public static void readBoth() throws IOException {
    Library.MODULES.forEach(module -> built.add("module " + module.name()));
    Library.CLASSES.stream()
        .filter(type -> Library.API_PACKAGES.contains(type.getPackageName()))
        .forEach(type -> built.addAll(ApiLines.of(type.reflect())));
    recorded.addAll(Files.readAllLines(RECORD));
    if (Boolean.getBoolean("api.record")) {
      recorded.addAll(built);
      Files.write(RECORD, recorded);
    }
  }

  @Test
  public void everythingRecordedIsStillThere() {
    assertContainsAll("Programs written against an earlier release rely on:", built, recorded);
  }

  @Test
  public void everythingPublicIsRecorded() {
    assertContainsAll(
        "Make these private, or promise them for good with\n"
            + "  bin/test -pl src-test -am -Dtest=PublicApiTest -Dapi.record",
        recorded,
        built);
  }

  @Test
  public void theApiMentionsNoInternalType() {
    assertEquals(List.of(), built.stream().filter(PublicApiTest::mentionsInternalType).toList());
  }

  private static boolean mentionsInternalType(String line) {
    return OWN_TYPE
        .matcher(line)
        .results()
        .anyMatch(type -> !Library.API_PACKAGES.contains(type.group(1)));
  }

  private static void assertContainsAll(
      String message, Collection<String> all, Collection<String> wanted) {
    List<String> missing = wanted.stream().filter(line -> !all.contains(line)).toList();
    assertTrue(message + "\n" + String.join("\n", missing), missing.isEmpty());
  }
}
