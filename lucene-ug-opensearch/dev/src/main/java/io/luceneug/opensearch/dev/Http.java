package io.luceneug.opensearch.dev;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** JSON requests to one node. */
public record Http(URI node) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** A node's answer. */
  public record Response(int status, String body) {
    /** Whether the status is 2xx. */
    public boolean succeeded() {
      return status / 100 == 2;
    }

    /** The body, parsed. */
    public JsonObject json() {
      return JsonParser.parseString(body).getAsJsonObject();
    }
  }

  /** Returns the answer, whatever its status. */
  public Response send(String method, String path, String body) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(node.resolve(path))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      HttpResponse<String> response = CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
      return new Response(response.statusCode(), response.body());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(method + " " + path);
    }
  }

  /** Returns the answer to a request that must succeed. */
  public JsonObject call(String method, String path, String body) throws IOException {
    Response response = send(method, path, body);
    if (!response.succeeded()) {
      throw new IOException(method + " " + path + " failed: " + response.body());
    }
    return response.json();
  }

  /** The same, for a request without a body. */
  public JsonObject call(String method, String path) throws IOException {
    return call(method, path, "");
  }
}
