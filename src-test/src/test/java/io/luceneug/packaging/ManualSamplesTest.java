package io.luceneug.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameter;
import org.junit.runners.Parameterized.Parameters;

@RunWith(Parameterized.class)
public class ManualSamplesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  @Parameter public PageSamples samples;

  @Parameters(name = "{0}")
  public static List<PageSamples> pages() throws IOException {
    List<PageSamples> pages = new ArrayList<>();
    try (Stream<Path> top = Files.list(Repository.ROOT);
        Stream<Path> docs = Files.list(Repository.ROOT.resolve("docs"))) {
      for (Path page : Stream.concat(top, docs).sorted().toList()) {
        if (page.toString().endsWith(".md")) {
          String name = Repository.ROOT.relativize(page).toString();
          pages.add(PageSamples.of(name, Files.readString(page)));
        }
      }
    }
    pages.removeIf(page -> page.lines().isEmpty());
    return pages;
  }

  @Test
  public void compilesAndRuns() throws Exception {
    samples.compileAndRun(folder.getRoot().toPath());
  }
}
