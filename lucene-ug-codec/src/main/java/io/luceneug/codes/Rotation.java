package io.luceneug.codes;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A fixed random rotation, which spreads any vector evenly over its dimensions so that one uniform
 * quantizer suits them all. It is part of the file format.
 *
 * <p>Each round permutes the values, flips random signs, and mixes each eight by a Hadamard matrix.
 */
public final class Rotation {
  private static final int MIXED = 8;
  private static final int PADDING = 64;

  /** Rounds go on until each input reaches each output by about this many paths. */
  private static final int PATHS = 16;

  private static final float UNIT = (float) (1 / Math.sqrt(MIXED));
  private static final Map<Integer, Rotation> BY_DIMENSION = new ConcurrentHashMap<>();

  private final int[][] sources;
  private final float[][] factors;

  private Rotation(int dimension) {
    int rounds = 0;
    for (int reached = 1; reached < PATHS * dimension; reached *= MIXED) {
      rounds++;
    }
    sources = new int[rounds][dimension];
    factors = new float[rounds][dimension];
    Random random = new Random(dimension); // Java specifies this generator's sequence.
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < dimension; i++) {
        int other = random.nextInt(i + 1);
        sources[round][i] = sources[round][other];
        sources[round][other] = i;
        factors[round][i] = random.nextBoolean() ? UNIT : -UNIT;
      }
    }
  }

  /** Returns the length of a rotated vector. */
  public static int padded(int dimension) {
    return Math.ceilDiv(dimension, PADDING) * PADDING;
  }

  /** Returns a rotated copy of the vector, which is first padded with zeros. */
  public static float[] rotate(float[] vector) {
    float[] padded = Arrays.copyOf(vector, padded(vector.length));
    return rotate(padded, new float[padded.length]);
  }

  /** Rotates a padded vector with the help of another array, and returns the one that holds it. */
  static float[] rotate(float[] vector, float[] spare) {
    Rotation rotation = BY_DIMENSION.computeIfAbsent(vector.length, Rotation::new);
    float[] in = vector;
    float[] out = spare;
    for (int round = 0; round < rotation.sources.length; round++) {
      mix(in, rotation.sources[round], rotation.factors[round], out);
      float[] mixed = out;
      out = in;
      in = mixed;
    }
    return in;
  }

  /** Returns the values of a byte vector, as they are rotated. */
  public static float[] widen(byte[] vector) {
    float[] floats = new float[vector.length];
    for (int i = 0; i < vector.length; i++) {
      floats[i] = vector[i];
    }
    return floats;
  }

  private static void mix(float[] in, int[] sources, float[] factors, float[] out) {
    for (int i = 0; i < out.length; i += MIXED) {
      float a = in[sources[i]] * factors[i];
      float b = in[sources[i + 1]] * factors[i + 1];
      float c = in[sources[i + 2]] * factors[i + 2];
      float d = in[sources[i + 3]] * factors[i + 3];
      float e = in[sources[i + 4]] * factors[i + 4];
      float f = in[sources[i + 5]] * factors[i + 5];
      float g = in[sources[i + 6]] * factors[i + 6];
      float h = in[sources[i + 7]] * factors[i + 7];
      out[i] = ((a + b) + (c + d)) + ((e + f) + (g + h));
      out[i + 1] = ((a - b) + (c - d)) + ((e - f) + (g - h));
      out[i + 2] = ((a + b) - (c + d)) + ((e + f) - (g + h));
      out[i + 3] = ((a - b) - (c - d)) + ((e - f) - (g - h));
      out[i + 4] = ((a + b) + (c + d)) - ((e + f) + (g + h));
      out[i + 5] = ((a - b) + (c - d)) - ((e - f) + (g - h));
      out[i + 6] = ((a + b) - (c + d)) - ((e + f) - (g + h));
      out[i + 7] = ((a - b) - (c - d)) - ((e - f) - (g - h));
    }
  }
}
