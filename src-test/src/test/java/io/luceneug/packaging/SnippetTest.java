package io.luceneug.packaging;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class SnippetTest {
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
    assertEquals(List.of(new Snippet("a.md", 9, "int found;\n")), Snippet.findAll("a.md", page));
  }

  @Test
  public void aCompileErrorNamesItsLineOfThePage() {
    var snippet = new Snippet("a.md", 20, "import java.net.URI;\nURI uri;\nquery.misspelt();\n");
    Path path = folder.getRoot().toPath();
    var error = assertThrows(AssertionError.class, () -> snippet.compileAndRun(path));
    assertTrue(error.getMessage(), error.getMessage().contains(".java:23:"));
  }

  @Test
  public void aBlockThatThrowsFails() {
    var snippet = new Snippet("a.md", 1, "Interval.of(2, 1);\n");
    Path path = folder.getRoot().toPath();
    assertThrows(IllegalArgumentException.class, () -> snippet.compileAndRun(path));
  }
}
