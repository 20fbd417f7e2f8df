package io.luceneug.bench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a plot as a PNG. */
final class Chart {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 380;

  /** Pixels to a point, to stay sharp on dense screens. */
  private static final int SCALE = 2;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color GRID = new Color(0xdddddd);

  /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0xd55e00, 0x0072b2, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x999999
  };

  private Chart() {}

  static byte[] png(Plot plot) throws IOException {
    var data = new XYSeriesCollection();
    var renderer = new XYLineAndShapeRenderer();
    var xs = new DoubleSummaryStatistics();
    var ys = new DoubleSummaryStatistics();
    List<Plot.Line> lines = plot.lines();
    for (int i = 0; i < lines.size(); i++) {
      var series = new XYSeries(lines.get(i).name(), false);
      for (Plot.Point point : lines.get(i).points()) {
        series.add(point.x(), point.y());
        if (isShown(plot.x(), point.x()) && isShown(plot.y(), point.y())) {
          xs.accept(point.x());
          ys.accept(point.y());
        }
      }
      data.addSeries(series);
      renderer.setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
      renderer.setSeriesStroke(i, new BasicStroke(2));
      renderer.setSeriesVisibleInLegend(i, !series.isEmpty());
    }
    var area = new XYPlot(data, axis(plot.x(), xs), axis(plot.y(), ys), renderer);
    area.setDomainGridlinePaint(GRID);
    area.setRangeGridlinePaint(GRID);
    area.setDomainGridlineStroke(new BasicStroke(0.5f));
    area.setRangeGridlineStroke(new BasicStroke(0.5f));
    var chart = new JFreeChart(plot.title(), FONT.deriveFont(Font.BOLD, 13), area, true);
    chart.setBackgroundPaint(Color.WHITE);
    // The right margin takes half of the last tick's label.
    chart.setPadding(new RectangleInsets(6, 2, 4, 36));
    chart.getLegend().setItemFont(FONT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 10));
    BufferedImage image =
        chart.createBufferedImage(WIDTH * SCALE, HEIGHT * SCALE, WIDTH, HEIGHT, null);
    return ChartUtils.encodeAsPNG(image);
  }

  private static boolean isShown(Plot.Axis axis, double value) {
    return Double.isNaN(axis.least()) || value >= axis.least();
  }

  private static NumberAxis axis(Plot.Axis wanted, DoubleSummaryStatistics shown) {
    NumberAxis axis =
        wanted.isLogarithmic() ? logarithmicAxis(wanted.label()) : new NumberAxis(wanted.label());
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT);
    axis.setNumberFormatOverride(
        new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    if (shown.getCount() == 0) {
      return axis;
    }
    if (wanted.isLogarithmic()) {
      // From one power of ten to another, so that both ends have a label.
      axis.setRange(
          Math.pow(10, Math.floor(Math.log10(shown.getMin()))),
          Math.pow(10, Math.floor(Math.log10(shown.getMax())) + 1));
    } else {
      double least = Double.isNaN(wanted.least()) ? shown.getMin() : wanted.least();
      double margin = shown.getMax() > least ? (shown.getMax() - least) / 40 : 1;
      axis.setRange(least - margin, shown.getMax() + margin);
    }
    return axis;
  }

  /** A horizontal {@link LogarithmicAxis} would ignore the number format that it is given. */
  private static NumberAxis logarithmicAxis(String label) {
    return new LogarithmicAxis(label) {
      @Override
      protected String makeTickLabel(double value, boolean forceFormat) {
        return getNumberFormatOverride().format(value);
      }
    };
  }
}
