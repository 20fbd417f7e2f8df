package io.luceneug.changes;

import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Embeds texts as unit vectors with all-MiniLM-L6-v2, on one thread and with no network. */
final class MiniLm {
  private static final int DIMENSION = 384;
  private static final int BATCH = 32;

  /** Most items are shorter, and the time grows with the length. */
  private static final int MOST_TOKENS = 32;

  private MiniLm() {}

  static float[][] embed(List<String> texts) throws IOException, OrtException {
    long[][] tokens = tokenize(texts);
    // A batch of texts of one length needs no padding.
    Map<Integer, List<Integer>> rowsByLength = new TreeMap<>();
    for (int row = 0; row < tokens.length; row++) {
      rowsByLength.computeIfAbsent(tokens[row].length, length -> new ArrayList<>()).add(row);
    }
    var vectors = new float[tokens.length][];
    try (InputStream weights = resource("/all-minilm-l6-v2-q.onnx");
        var options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      try (OrtSession model =
          OrtEnvironment.getEnvironment().createSession(weights.readAllBytes(), options)) {
        for (List<Integer> rows : rowsByLength.values()) {
          for (int from = 0; from < rows.size(); from += BATCH) {
            List<Integer> batch = rows.subList(from, Math.min(from + BATCH, rows.size()));
            FloatBuffer states =
                states(model, batch.stream().map(row -> tokens[row]).toArray(long[][]::new));
            batch.forEach(row -> vectors[row] = pool(states, tokens[row].length));
          }
        }
      }
    }
    return vectors;
  }

  private static long[][] tokenize(List<String> texts) throws IOException {
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("RUST_FLAVOR", "cpu");
    Map<String, String> options =
        Map.of(
            "padding", "false", "truncation", "true", "maxLength", Integer.toString(MOST_TOKENS));
    try (InputStream vocabulary = resource("/all-minilm-l6-v2-q-tokenizer.json");
        HuggingFaceTokenizer tokenizer = HuggingFaceTokenizer.newInstance(vocabulary, options)) {
      return texts.stream().map(text -> tokenizer.encode(text).getIds()).toArray(long[][]::new);
    }
  }

  /** The last layer's state for each token of each text. */
  private static FloatBuffer states(OrtSession model, long[][] batch) throws OrtException {
    OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    var ones = new long[batch.length][batch[0].length];
    for (long[] row : ones) {
      Arrays.fill(row, 1);
    }
    try (OnnxTensor ids = OnnxTensor.createTensor(runtime, batch);
        OnnxTensor mask = OnnxTensor.createTensor(runtime, ones);
        OnnxTensor types =
            OnnxTensor.createTensor(runtime, new long[batch.length][batch[0].length]);
        OrtSession.Result result =
            model.run(Map.of("input_ids", ids, "attention_mask", mask, "token_type_ids", types))) {
      return ((OnnxTensor) result.get(0)).getFloatBuffer();
    }
  }

  /** Takes the next text's states, and returns the direction of their mean. */
  private static float[] pool(FloatBuffer states, int tokens) {
    var vector = new float[DIMENSION];
    for (int i = 0; i < DIMENSION * tokens; i++) {
      vector[i % DIMENSION] += states.get();
    }
    double squares = 0;
    for (float component : vector) {
      squares += component * component;
    }
    for (int i = 0; i < DIMENSION; i++) {
      vector[i] /= (float) Math.sqrt(squares);
    }
    return vector;
  }

  private static InputStream resource(String name) {
    return Objects.requireNonNull(MiniLm.class.getResourceAsStream(name), name);
  }
}
