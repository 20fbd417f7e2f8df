package io.luceneug.embedded.search;

import java.util.function.ToDoubleBiFunction;

/**
 * A framework's own arithmetic for the score of an entry's vector and a target.
 *
 * @param isCosine whether it gives the cosine itself, and not {@code (1 + cosine) / 2} as the graph
 *     does. An entry with a negative score is no hit
 */
public record Similarity(ToDoubleBiFunction<float[], float[]> function, boolean isCosine) {}
