package io.luceneug.plan;

/**
 * How hard a caller asks a search to try.
 *
 * @param beamWidth 0 for the default
 * @param oversampling the least beam width for each hit, or 0
 * @param graphOnly whether to run the paper's search, with no codes
 * @param exact whether to score every match with its full vector, whatever the rest says
 */
public record Effort(int beamWidth, float oversampling, boolean graphOnly, boolean exact) {
  public static final int MAX_BEAM_WIDTH = 1_000_000;
  public static final int MAX_OVERSAMPLING = 1000;
  public static final Effort DEFAULT = new Effort(0, 0, false, false);

  public Effort withBeamWidth(int beamWidth) {
    return new Effort(beamWidth, oversampling, graphOnly, exact);
  }

  public Effort withOversampling(float oversampling) {
    return new Effort(beamWidth, oversampling, graphOnly, exact);
  }

  public Effort withGraphSearch() {
    return new Effort(beamWidth, oversampling, true, exact);
  }

  public Effort withExactSearch() {
    return new Effort(beamWidth, oversampling, graphOnly, true);
  }

  /** Returns the options that are set, each in brackets. */
  public String describe() {
    return (beamWidth == 0 ? "" : "[beam " + beamWidth + "]")
        + (oversampling == 0 ? "" : "[oversampling " + oversampling + "]")
        + (graphOnly ? "[graph search]" : "")
        + (exact ? "[exact]" : "");
  }
}
