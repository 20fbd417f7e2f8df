package io.luceneug.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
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

/** A Java block of a Markdown page, whose opening fence is on {@code line}. */
public record Snippet(String page, int line, String code) {
  static List<Snippet> findAll(String page, String markdown) {
    List<Snippet> snippets = new ArrayList<>();
    Parser parser = Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    parser
        .parse(markdown)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(FencedCodeBlock block) {
                if ("java".equals(block.getInfo()) && !isExcused(block)) {
                  int line = block.getSourceSpans().getFirst().getLineIndex() + 1;
                  snippets.add(new Snippet(page, line, block.getLiteral()));
                }
              }
            });
    return snippets;
  }

  private static boolean isExcused(FencedCodeBlock block) {
    return block.getPrevious() instanceof HtmlBlock comment
        && comment.getLiteral().startsWith("<!-- not run:");
  }

  void compileAndRun(Path folder) throws Exception {
    Path source = Files.writeString(folder.resolve("Block.java"), source());
    var messages = new StringWriter();
    var out = new PrintWriter(messages);
    String classPath = System.getProperty("java.class.path");
    int exitCode =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, "-proc:none", "--release", "21", "-cp", classPath, source.toString());
    if (exitCode != 0) {
      throw new AssertionError(this + " does not compile:\n" + messages);
    }
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Block")
          .asSubclass(SnippetVariables.class)
          .getConstructor()
          .newInstance()
          .run(folder);
    }
  }

  /** A class whose line numbers are the page's, so that errors point into the page. */
  private String source() throws IOException {
    String ownImports = code.lines().filter(Snippet::isImport).collect(joining());
    String body = code.lines().map(text -> isImport(text) ? "" : text).collect(joining("\n"));
    return suppliedImports().replaceAll("\\R", "")
        + ownImports
        + "public class Block extends "
        + SpringVariables.class.getName()
        + " {"
        + "protected void snippet() throws Exception {"
        + "\n".repeat(line)
        + body
        + "\n}}";
  }

  private static boolean isImport(String text) {
    return text.startsWith("import ");
  }

  private static String suppliedImports() throws IOException {
    try (InputStream in = Snippet.class.getResourceAsStream("snippet-imports.txt")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Override
  public String toString() {
    return page + ":" + line;
  }
}
