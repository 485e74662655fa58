package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HexFormat;
import org.bouncycastle.jcajce.provider.digest.SHA256;

/** A project's published files, each checked against the SHA256SUMS beside them. */
record Release(URI folder) {
  byte[] file(String name) {
    String sums = new String(download("SHA256SUMS"), UTF_8);
    byte[] content = download(name);
    String digest = HexFormat.of().formatHex(new SHA256.Digest().digest(content));
    if (sums.lines().noneMatch((digest + "  " + name)::equals)) {
      throw new LocalFailure(name + " does not match the checksum of its release");
    }
    return content;
  }

  private byte[] download(String name) {
    URI address = folder.resolve(name);
    try (var http =
        HttpClient.newBuilder()
            .followRedirects(HttpClient.Redirect.NORMAL)
            .connectTimeout(Duration.ofSeconds(20))
            .build()) {
      var request = HttpRequest.newBuilder(address).timeout(Duration.ofMinutes(2)).build();
      var response = http.send(request, BodyHandlers.ofByteArray());
      if (response.statusCode() != 200) {
        throw new LocalFailure(address + " answered " + response.statusCode());
      }
      return response.body();
    } catch (IOException e) {
      throw new LocalFailure("cannot download " + address + ": " + e, e);
    } catch (InterruptedException e) {
      throw LocalFailure.interrupted(e);
    }
  }
}
