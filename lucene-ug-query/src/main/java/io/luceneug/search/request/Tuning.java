package io.luceneug.search.request;

/**
 * How hard a search tries.
 *
 * @param beamWidth 0 for the default
 * @param oversampling 0 for the default
 * @param exact whether every match is to be scored with its full vector
 */
public record Tuning(int beamWidth, float oversampling, boolean exact) {
  public static final int MAX_BEAM_WIDTH = 1_000_000;
  public static final int MAX_OVERSAMPLING = 1000;

  static final Tuning DEFAULT = new Tuning(0, 0, false);

  public Tuning withBeamWidth(int beamWidth) {
    return new Tuning(beamWidth, oversampling, exact);
  }

  public Tuning withOversampling(float oversampling) {
    return new Tuning(beamWidth, oversampling, exact);
  }

  public Tuning exactly() {
    return new Tuning(beamWidth, oversampling, true);
  }

  String describe() {
    return (beamWidth == 0 ? "" : "[beam " + beamWidth + "]")
        + (oversampling == 0 ? "" : "[oversampling " + oversampling + "]")
        + (exact ? "[exact]" : "");
  }
}
