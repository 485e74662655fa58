package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.nats.client.Connection;
import io.nats.client.Nats;
import io.nats.client.Options;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.baseline.localnet.SecuredNats;

/**
 * Keeps the envelopes that reach an organization's inbox, to deliver them again as a broker may.
 */
public final class Wiretap implements AutoCloseable {
  private final Connection broker;
  private final String inbox;
  private final List<byte[]> overheard = new CopyOnWriteArrayList<>();

  public Wiretap(Party recipient) throws Exception {
    this(Options.builder().server(TestNetwork.nats().url()), recipient);
  }

  public Wiretap(SecuredNats nats, Party recipient) throws Exception {
    this(
        Options.builder().server(nats.url()).userInfo("node", nats.nodePassword()).opentls(),
        recipient);
  }

  private Wiretap(Options.Builder options, Party recipient) throws Exception {
    inbox = "baseline.inbox." + recipient.address();
    broker = Nats.connect(options.build());
    broker.createDispatcher(message -> overheard.add(message.getData())).subscribe(inbox);
    broker.flush(Duration.ofMinutes(1));
  }

  public void replay() throws Exception {
    List<byte[]> envelopes = List.copyOf(overheard);
    assertThat(envelopes).hasSizeGreaterThanOrEqualTo(2);
    for (byte[] envelope : envelopes) {
      broker.jetStream().publish(inbox, envelope);
    }
  }

  /** Returns once the recipient has acknowledged everything in its inbox. */
  public void awaitTaken() throws Exception {
    var streams = broker.jetStreamManagement();
    String stream = streams.getStreamNames(inbox).getFirst();
    Waiting.until(
        () -> streams.getStreamInfo(stream).getStreamState().getMsgCount(), count -> count == 0);
  }

  @Override
  public void close() throws InterruptedException {
    broker.close();
  }
}
