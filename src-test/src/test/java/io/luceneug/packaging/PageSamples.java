package io.luceneug.packaging;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/**
 * The Java blocks of a Markdown page, as the one program that a reader gets by pasting them in
 * order. It has only the imports that the page shows.
 *
 * @param lines each at its place in the page, with empty ones between the blocks
 */
public record PageSamples(String page, List<String> lines) {
  static PageSamples of(String page, String markdown) {
    List<String> lines = new ArrayList<>();
    Parser parser = Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    parser
        .parse(markdown)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(FencedCodeBlock block) {
                if ("java".equals(block.getInfo()) && !isExcused(block)) {
                  while (lines.size() <= block.getSourceSpans().getFirst().getLineIndex()) {
                    lines.add("");
                  }
                  block.getLiteral().lines().forEach(lines::add);
                }
              }
            });
    return new PageSamples(page, lines);
  }

  private static boolean isExcused(FencedCodeBlock block) {
    return block.getPrevious() instanceof HtmlBlock comment
        && comment.getLiteral().startsWith("<!-- not run:");
  }

  void compileAndRun(Path folder) throws Exception {
    Path source = Files.writeString(folder.resolve("Page.java"), source());
    var messages = new StringWriter();
    var out = new PrintWriter(messages);
    String classPath = System.getProperty("java.class.path");
    int exitCode =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, "-proc:none", "--release", "21", "-cp", classPath, source.toString());
    if (exitCode != 0) {
      throw new AssertionError(page + " does not compile:\n" + messages);
    }
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Page")
          .asSubclass(SampleVariables.class)
          .getConstructor()
          .newInstance()
          .run(folder);
    }
  }

  /** A class whose line numbers are the page's, so that errors point into the page. */
  private String source() {
    return lines.stream().filter(PageSamples::isImport).collect(joining())
        + "public class Page extends "
        + SpringVariables.class.getName()
        + " { protected void samples() throws Exception {"
        + lines.stream().map(line -> isImport(line) ? "" : line).collect(joining("\n"))
        + "\n}}";
  }

  private static boolean isImport(String line) {
    return line.startsWith("import ");
  }

  @Override
  public String toString() {
    return page;
  }
}
