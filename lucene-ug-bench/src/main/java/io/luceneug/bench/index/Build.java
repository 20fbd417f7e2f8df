package io.luceneug.bench.index;

/**
 * What it took to build an index.
 *
 * @param cpuSeconds of the indexing thread, which other work on the machine disturbs less
 * @param rawVectorBytes the part of {@code bytes} that is the full-precision vectors
 * @param distances computed to build the graphs, or 0 if the codec does not say
 * @param meanDegree of the graphs, or 0 if the codec does not say
 */
public record Build(
    String schema,
    String codeVersion,
    int documents,
    int segments,
    double wallSeconds,
    double cpuSeconds,
    long bytes,
    long rawVectorBytes,
    long distances,
    double meanDegree) {

  public double bytesPerDocumentBesideVectors() {
    return (double) (bytes - rawVectorBytes) / documents;
  }

  public double distancesPerDocument() {
    return (double) distances / documents;
  }
}
