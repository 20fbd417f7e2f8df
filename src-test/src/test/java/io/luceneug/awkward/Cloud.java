package io.luceneug.awkward;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;

/**
 * A distribution of vectors that are not well spread.
 *
 * @param draw gives a vector for a document's place in the index, from 0 to 1
 */
record Cloud(String name, DoubleFunction<float[]> draw) {
  static Cloud any(int dimension, Random random) {
    return switch (random.nextInt(12)) {
      case 0 -> new Cloud("normal", place -> normal(dimension, 1, random));
      case 1, 2, 3 ->
          groups(dimension, logUniform(2, 300, random), logUniform(1e-3, 0.3, random), random);
      case 4 -> groups(dimension, logUniform(1, 2000, random), 0, random);
      case 5 -> groups(dimension, logUniform(1, 5000, random), 1e-4, random);
      case 6 ->
          new Cloud(
              "a few long", place -> normal(dimension, random.nextInt(100) == 0 ? 10 : 1, random));
      case 7 ->
          new Cloud(
              "any length", place -> normal(dimension, logUniform(0.01, 100, random), random));
      case 8 ->
          new Cloud("off centre", place -> vector(dimension, i -> 30 + random.nextGaussian()));
      case 9 ->
          new Cloud(
              "unequal dimensions",
              place -> vector(dimension, i -> 10 * random.nextGaussian() / ((i + 1.0) * (i + 1))));
      case 10 ->
          new Cloud(
              "sparse",
              place ->
                  vector(dimension, i -> random.nextInt(dimension) < 3 ? random.nextDouble() : 0));
      default -> new Cloud("binary", place -> vector(dimension, i -> random.nextInt(2)));
    };
  }

  private static Cloud groups(int dimension, double count, double spread, Random random) {
    float[][] centres = new float[(int) count][];
    for (int group = 0; group < centres.length; group++) {
      centres[group] = normal(dimension, 1, random);
    }
    boolean inOrder = random.nextBoolean();
    return new Cloud(
        centres.length + " groups of spread " + (float) spread + (inOrder ? " in order" : ""),
        place -> {
          float[] centre =
              centres[(int) ((inOrder ? place : random.nextDouble()) * centres.length)];
          return vector(dimension, i -> centre[i] + spread * random.nextGaussian());
        });
  }

  static float[] normal(int dimension, double deviation, Random random) {
    return vector(dimension, i -> deviation * random.nextGaussian());
  }

  static float[] vector(int dimension, IntToDoubleFunction values) {
    float[] vector = new float[dimension];
    for (int i = 0; i < dimension; i++) {
      vector[i] = (float) values.applyAsDouble(i);
    }
    return vector;
  }

  static double logUniform(double least, double most, Random random) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
