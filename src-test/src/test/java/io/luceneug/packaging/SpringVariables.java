package io.luceneug.packaging;

import java.util.stream.IntStream;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;

/** The variables that need Spring AI, which the project that runs the README's block lacks. */
public abstract class SpringVariables extends SampleVariables {
  protected EmbeddingModel embeddingModel =
      new EmbeddingModel() {
        @Override
        public EmbeddingResponse call(EmbeddingRequest request) {
          return new EmbeddingResponse(
              IntStream.range(0, request.getInstructions().size())
                  .mapToObj(i -> new Embedding(vector, i))
                  .toList());
        }

        @Override
        public float[] embed(Document document) {
          return vector;
        }
      };
}
