package io.luceneug.testing;

import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.InfoStream;

/** Keeps what the codec reports of each field for which it builds codes or a graph. */
public final class BuildLog extends InfoStream {
  private final List<String> lines = new CopyOnWriteArrayList<>();

  public int graphs() {
    return lines.size();
  }

  /** Returns a figure of the latest graph. */
  public double last(String name) {
    Matcher figure = Pattern.compile("\\b" + name + "=([0-9.]+)").matcher(lines.getLast());
    assertTrue(lines.getLast(), figure.find());
    return Double.parseDouble(figure.group(1));
  }

  @Override
  public void message(String component, String message) {
    if (isEnabled(component)) {
      lines.add(message);
    }
  }

  @Override
  public boolean isEnabled(String component) {
    return component.equals("UG");
  }

  @Override
  public void close() {}
}
