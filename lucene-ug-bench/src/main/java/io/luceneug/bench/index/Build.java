package io.luceneug.bench.index;

/**
 * What it took to build an index.
 *
 * @param cpuSeconds of the indexing thread, which other work on the machine disturbs less
 * @param rawVectorBytes the part of {@code bytes} that is the full-precision vectors
 * @param log what the codec said of its work
 */
public record Build(
    String schema,
    String codeVersion,
    Turn turn,
    int documents,
    int segments,
    double wallSeconds,
    double cpuSeconds,
    long bytes,
    long rawVectorBytes,
    Log log) {

  /** Which run made a build, and how many it had made before. */
  public record Turn(String run, int number) {
    /** Of a build that no other can be timed against. */
    public static final Turn ALONE = new Turn("", 0);

    boolean follows(Turn other) {
      return run.equals(other.run) && number == other.number + 1;
    }
  }

  /**
   * Each figure is 0 if the codec does not say.
   *
   * @param distances computed to build the graphs
   */
  public record Log(long distances, double meanDegree, double codeBytesPerVector) {
    public static final Log SILENT = new Log(0, 0, 0);
  }

  /**
   * CPU time for a document, as a multiple of another build's. NaN unless one run made the two one
   * after the other, since a machine's speed changes from hour to hour.
   */
  public double cpuOver(Build other) {
    return turn.follows(other.turn) || other.turn.follows(turn)
        ? (cpuSeconds / documents) / (other.cpuSeconds / other.documents)
        : Double.NaN;
  }

  public double bytesPerDocumentBesideVectors() {
    return (double) (bytes - rawVectorBytes) / documents;
  }

  public double bytesPerDocumentBesideVectorsAndCodes() {
    return bytesPerDocumentBesideVectors() - log.codeBytesPerVector;
  }

  public double distancesPerDocument() {
    return (double) log.distances / documents;
  }
}
