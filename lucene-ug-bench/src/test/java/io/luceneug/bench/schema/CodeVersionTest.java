package io.luceneug.bench.schema;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CodeVersionTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theCodeVersionFollowsTheClassesAlone() throws IOException {
    Path classes = folder.newFolder().toPath();
    Files.writeString(classes.resolve("A.class"), "one");
    String before = CodeVersion.of(classes);
    Files.writeString(classes.resolve("pom.properties"), "built today");
    assertEquals(before, CodeVersion.of(classes));
    Files.writeString(classes.resolve("A.class"), "two");
    assertNotEquals(before, CodeVersion.of(classes));
  }
}
