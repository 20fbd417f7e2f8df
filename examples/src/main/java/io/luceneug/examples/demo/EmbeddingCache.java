package io.luceneug.examples.demo;

import io.luceneug.examples.MiniLm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Embeds a list of texts once, and keeps the vectors in a file named after the texts. */
record EmbeddingCache(Path folder) {
  private static final int VECTOR_BYTES = MiniLm.DIMENSION * Float.BYTES;

  List<float[]> embed(List<String> texts) throws IOException {
    UUID digest = UUID.nameUUIDFromBytes(String.join("\n", texts).getBytes(StandardCharsets.UTF_8));
    Path file = folder.resolve("minilm-" + digest + ".f32");
    if (Files.exists(file) && Files.size(file) == (long) texts.size() * VECTOR_BYTES) {
      return read(file);
    }
    List<float[]> vectors = embedShowingProgress(texts);
    write(vectors, file);
    return vectors;
  }

  private static List<float[]> embedShowingProgress(List<String> texts) {
    List<float[]> vectors = new ArrayList<>();
    try (ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName("Embedding, once")
            .setInitialMax(texts.size())
            .setStyle(ProgressBarStyle.ASCII)
            .setMaxRenderedLength(80)
            .build()) {
      for (String text : texts) {
        vectors.add(MiniLm.embed(text));
        bar.step();
      }
    }
    return vectors;
  }

  private static List<float[]> read(Path file) throws IOException {
    FloatBuffer floats = ByteBuffer.wrap(Files.readAllBytes(file)).asFloatBuffer();
    List<float[]> vectors = new ArrayList<>();
    while (floats.hasRemaining()) {
      float[] vector = new float[MiniLm.DIMENSION];
      floats.get(vector);
      vectors.add(vector);
    }
    return vectors;
  }

  private void write(List<float[]> vectors, Path file) throws IOException {
    var bytes = ByteBuffer.allocate(vectors.size() * VECTOR_BYTES);
    vectors.forEach(bytes.asFloatBuffer()::put);
    Path partial = Files.createTempFile(Files.createDirectories(folder), "minilm-", ".partial");
    Files.move(Files.write(partial, bytes.array()), file, StandardCopyOption.ATOMIC_MOVE);
  }
}
