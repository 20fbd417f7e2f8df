package io.luceneug.bench.index;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.InfoStream;

/** Adds up what the codec logs about the graphs it builds. */
final class GraphLog extends InfoStream {
  private double nodes;
  private double edges;
  private double codeBytes;
  private long distances;

  @Override
  public boolean isEnabled(String component) {
    return component.equals("UG");
  }

  @Override
  public synchronized void message(String component, String message) {
    if (message.startsWith("built graph")) {
      double graphNodes = number(message, "nodes");
      nodes += graphNodes;
      edges += graphNodes * number(message, "meanDegree");
      codeBytes += number(message, "codeBytes");
      distances += (long) number(message, "distances");
    }
  }

  /** The means are over every segment written, including those that were merged away. */
  synchronized Build.Log summary() {
    return nodes == 0
        ? Build.Log.SILENT
        : new Build.Log(distances, edges / nodes, codeBytes / nodes);
  }

  @Override
  public void close() {}

  private static double number(String message, String key) {
    Matcher matcher = Pattern.compile("\\b" + key + "=(\\d+(\\.\\d+)?)").matcher(message);
    return matcher.find() ? Double.parseDouble(matcher.group(1)) : 0;
  }
}
