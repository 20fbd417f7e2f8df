package com.example;

import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.stereotype.Component;

/** Embeds a number as an angle of so many thousandths. */
@Component
class AngleModel implements EmbeddingModel {
  static float[] vector(int number) {
    return new float[] {(float) Math.cos(number / 1e3), (float) Math.sin(number / 1e3)};
  }

  @Override
  public EmbeddingResponse call(EmbeddingRequest request) {
    return new EmbeddingResponse(
        request.getInstructions().stream()
            .map(text -> new Embedding(vector(Integer.parseInt(text)), 0))
            .toList());
  }

  @Override
  public float[] embed(Document document) {
    return embed(document.getText());
  }
}
