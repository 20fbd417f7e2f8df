package io.luceneug.packaging;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PageSamplesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void onlyJavaBlocksWithoutAnExcuseAreFound() {
    String page =
        """
        ```sh
        ls
        ```
        <!-- not run: a module descriptor -->
        ```java
        module app {}
        ```
        - In a list:
          ```java
          int found;
          ```
        """;
    assertEquals(
        List.of("", "", "", "", "", "", "", "", "", "int found;"),
        PageSamples.of("a.md", page).lines());
  }

  @Test
  public void aVariableKeepsTheTypeThatAnEarlierBlockGaveIt() {
    assertDoesNotCompileAtLine(
        6,
        """
        ```java
        Object name = "";
        ```
        Then:
        ```java
        name.length();
        ```
        """);
  }

  @Test
  public void aPageHasOnlyTheImportsThatItShows() {
    assertDoesNotCompileAtLine(
        4,
        """
        ```java
        import java.net.URI;
        URI uri;
        Interval window;
        ```
        """);
  }

  @Test
  public void aPageThatThrowsFails() {
    String page = "```java\nio.luceneug.interval.Interval.of(2, 1);\n```\n";
    assertThrows(IllegalArgumentException.class, () -> run(page));
  }

  private void assertDoesNotCompileAtLine(int line, String page) {
    var error = assertThrows(AssertionError.class, () -> run(page));
    assertTrue(error.getMessage(), error.getMessage().contains(".java:" + line + ":"));
  }

  private void run(String page) throws Exception {
    PageSamples.of("a.md", page).compileAndRun(folder.getRoot().toPath());
  }
}
