package io.luceneug.bench.report;

import io.luceneug.bench.measure.Curve;
import java.util.List;

/** Lines to draw, one for each method. */
public record Plot(String title, Axis x, Axis y, List<Line> lines) {
  /** Few would search at a lower recall, and showing it would squeeze the part that matters. */
  private static final double LEAST_RECALL = 0.8;

  /**
   * One axis.
   *
   * @param least value to show, or NaN to fit the points
   */
  public record Axis(String label, boolean isLogarithmic, double least) {}

  public record Line(String name, List<Point> points) {}

  public record Point(double x, double y) {}

  public static Plot recallAgainstSpeed(String title, int k, List<Curve> curves) {
    return new Plot(
        title,
        new Axis("recall@" + k, false, LEAST_RECALL),
        new Axis("queries a second", true, Double.NaN),
        curves.stream().map(Plot::line).toList());
  }

  private static Line line(Curve curve) {
    return new Line(
        curve.method(),
        curve.points().stream()
            .map(point -> new Point(point.trial().recall(), point.queriesPerSecond()))
            .toList());
  }
}
