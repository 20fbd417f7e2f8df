package io.luceneug.bench.report;

import java.awt.Font;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints each section as it comes, and writes the files again, so a stopped run loses nothing. */
public final class Report {
  private final Path folder;
  private final Map<String, String> conditions;
  private final PrintWriter out;
  private final List<Section> sections = new ArrayList<>();
  private final Map<Plot, byte[]> images = new HashMap<>();

  /**
   * Starts an empty report.
   *
   * @param conditions of the run, by name, in the order to show them
   */
  public Report(Path folder, Map<String, String> conditions, PrintWriter out) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.conditions = conditions;
    this.out = out;
  }

  public void add(Section section) throws IOException {
    if (sections.isEmpty()) {
      conditions.forEach((name, value) -> out.println(name + ": " + value));
    }
    sections.add(section);
    TextReport.print(section, out);
    CsvReport.write(sections, folder);
    JsonReport.write(conditions, sections, folder.resolve("report.json"));
    draw(section.plots());
    HtmlReport.write(conditions, sections, images, page());
  }

  public Path page() {
    return folder.resolve("report.html");
  }

  private void draw(List<Plot> plots) throws IOException {
    if (!plots.isEmpty() && !canDrawText()) {
      System.err.println(
          "The report has no plots, because Java finds no font. Install fontconfig and a font,"
              + " such as fonts-dejavu-core.");
      return;
    }
    for (Plot plot : plots) {
      byte[] png = Chart.png(plot);
      images.put(plot, png);
      Files.write(folder.resolve(fileName(plot)), png);
    }
  }

  /** Servers often have no fonts, and each JDK fails in its own way there. */
  private static boolean canDrawText() {
    try {
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12).canDisplay('a');
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      return false;
    }
  }

  /** The end of a long title is what tells it from the others. */
  private static String fileName(Plot plot) {
    String words = plot.title().toLowerCase(Locale.ROOT).replaceAll("(?<=\\d),(?=\\d)", "");
    String name = words.replaceAll("[^a-z0-9]+", " ");
    return name.substring(Math.max(0, name.length() - 120)).strip().replace(' ', '-') + ".png";
  }
}
