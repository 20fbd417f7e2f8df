package io.luceneug.examples;

import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.embedding.onnx.allminilml6v2q.AllMiniLmL6V2QuantizedEmbeddingModel;

/** Embeds text with all-MiniLM-L6-v2, which runs in this process from a jar. */
public final class MiniLm {
  /** The length of each vector. */
  public static final int DIMENSION = 384;

  private static final EmbeddingModel MODEL = loadOffline();

  private MiniLm() {}

  /** Returns a vector of unit length. */
  public static float[] embed(String text) {
    return MODEL.embed(text).content().vector();
  }

  /** Returns the model itself, for LangChain4j's classes. */
  public static EmbeddingModel model() {
    return MODEL;
  }

  private static EmbeddingModel loadOffline() {
    // Otherwise the tokenizer's library reports its use, and downloads a GPU build if it sees one.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("RUST_FLAVOR", "cpu");
    return new AllMiniLmL6V2QuantizedEmbeddingModel();
  }
}
