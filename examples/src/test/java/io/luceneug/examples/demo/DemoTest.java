package io.luceneug.examples.demo;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DemoTest {
  private record Run(int exitCode, String out, String err) {}

  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private Path ctSym;

  @Before
  public void writeSmallCtSym() throws IOException {
    ctSym = folder.getRoot().toPath().resolve("ct.sym");
    try (var zip = new ZipOutputStream(Files.newOutputStream(ctSym))) {
      for (String entry :
          List.of(
              "89A/java.base/java/net/HttpURLConnection.sig",
              "BC/java.base/java/net/HttpURLConnection.sig",
              "9A/jdk.incubator.httpclient/jdk/incubator/http/HttpClient.sig",
              "BC/java.net.http/java/net/http/HttpRequest.sig",
              "BC/java.net.http/java/net/http/HttpRequest$Builder.sig",
              "BC/java.net.http/module-info.sig",
              "8C/java.desktop/java/awt/Color.sig")) {
        zip.putNextEntry(new ZipEntry(entry));
      }
    }
  }

  @Test
  public void aClassHasOneRowForEachUnbrokenRunOfReleases() throws IOException {
    assertEquals(
        List.of(
            new JdkClass("java.awt.Color", new Releases(8, 8)),
            new JdkClass("java.awt.Color", new Releases(12, 12)),
            new JdkClass("java.net.HttpURLConnection", new Releases(8, 12)),
            new JdkClass("java.net.http.HttpRequest", new Releases(11, 12)),
            new JdkClass("jdk.incubator.http.HttpClient", new Releases(9, 10))),
        JdkClass.readAll(ctSym));
  }

  @Test
  public void theRunningJdkKnowsWhenJaxbWasRemoved() throws IOException {
    assertTrue(
        JdkClass.readAll(Path.of(System.getProperty("java.home"), "lib", "ct.sym")).stream()
            .anyMatch(c -> c.name().equals("javax.xml.bind.JAXB") && c.releases().last() == 10));
  }

  @Test
  public void namesAreSplitIntoWords() {
    assertEquals(
        "http url connection (java net)",
        new JdkClass("java.net.HttpURLConnection", new Releases(8, 8)).description());
  }

  @Test
  public void eachRelationListsItsOwnClassesWithTheirRecall() {
    Run run = run("send an HTTP request", "9-11");

    assertEquals(run.err(), 0, run.exitCode());
    String[] sections = run.out().split("(CONTAINS|OVERLAPS|WITHIN):", -1);
    assertEquals(List.of("java.net.HttpURLConnection"), sortedNames(sections[1]));
    assertEquals(
        List.of(
            "java.net.HttpURLConnection",
            "java.net.http.HttpRequest",
            "jdk.incubator.http.HttpClient"),
        sortedNames(sections[2]));
    assertEquals(List.of("jdk.incubator.http.HttpClient"), sortedNames(sections[3]));
    assertTrue(sections[2], sections[2].contains("exact scan: 1.00. 3 classes match"));
    assertTrue(sections[2], sections[2].contains("the paper's search alone: recall 1.00"));
  }

  @Test
  public void aRangeMayBeWrittenInSeveralWays() {
    for (String text : List.of("11-17", "11..17", "11 17", "11 - 17")) {
      assertEquals(text, new Releases(11, 17), Releases.parse(text));
    }
    assertEquals(new Releases(21, 21), Releases.parse("21"));
  }

  @Test
  public void mistakesAreNamed() {
    assertRefused("The first release, 12, is after the last, 9", "http", "12", "9");
    assertRefused("Java 8-12 only, which does not cover Java 9-40", "http", "9-40");
    assertRefused("Put a question of several words in quotes", "send", "a", "request");
    assertRefused("The question is empty", " ");
    assertRefused("There is no example \"nope\"", "--example", "nope");
  }

  @Test
  public void embeddingsAreKeptAndATruncatedFileIsReplaced() throws IOException {
    File cacheFolder = folder.newFolder();
    var cache = new EmbeddingCache(cacheFolder.toPath());
    List<String> texts = List.of("one", "two");
    Object[] embedded = cache.embed(texts).toArray();
    Path file = cacheFolder.listFiles()[0].toPath();
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));

    assertArrayEquals(embedded, cache.embed(texts).toArray());
    assertEquals(FileTime.fromMillis(0), Files.getLastModifiedTime(file));

    Files.write(file, new byte[100]);
    assertArrayEquals(embedded, cache.embed(texts).toArray());
  }

  private void assertRefused(String cause, String... args) {
    Run run = run(args);
    assertEquals(2, run.exitCode());
    assertTrue(run.err(), run.err().contains(cause));
    assertEquals("", run.out());
  }

  private static List<String> sortedNames(String section) {
    return section
        .lines()
        .filter(line -> line.matches(" +\\d\\.\\d+ .*"))
        .map(line -> line.substring(line.lastIndexOf(' ') + 1))
        .sorted()
        .toList();
  }

  private Run run(String... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exitCode =
        new Demo(ctSym, folder.getRoot().toPath().resolve("cache"))
            .commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(args);
    return new Run(exitCode, out.toString(), err.toString());
  }
}
