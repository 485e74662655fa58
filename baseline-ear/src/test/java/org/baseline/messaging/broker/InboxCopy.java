package org.baseline.messaging.broker;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.ECDHDecrypter;
import com.nimbusds.jose.jwk.ECKey;
import io.nats.client.Connection;
import io.nats.client.Nats;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.baseline.platform.Address;

/** A copy of all that the test broker carries to one organization, read with that one's key. */
public final class InboxCopy implements AutoCloseable {
  private final Connection broker;
  private final ECKey key;
  private final List<byte[]> envelopes = new CopyOnWriteArrayList<>();

  public InboxCopy(String brokerUrl, Address recipient, ECKey key)
      throws IOException, InterruptedException, TimeoutException {
    this.key = key;
    broker = Nats.connect(brokerUrl);
    broker
        .createDispatcher(message -> envelopes.add(message.getData()))
        .subscribe(Queues.inboxSubject(recipient));
    broker.flush(Duration.ofMinutes(1));
  }

  /** Each message so far, as its header and its body. */
  public List<String> read() throws ParseException, JOSEException {
    var messages = new ArrayList<String>();
    for (byte[] wire : envelopes) {
      JWEObject envelope = JWEObject.parse(new String(wire, StandardCharsets.UTF_8));
      envelope.decrypt(new ECDHDecrypter(key));
      JWSObject signed = envelope.getPayload().toJWSObject();
      messages.add(signed.getHeader() + " " + signed.getPayload());
    }
    return messages;
  }

  @Override
  public void close() {
    try {
      broker.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
