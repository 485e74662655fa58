package org.baseline.claims;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpoint;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/**
 * The feed of new and updated verification objects. A browser cannot set a WebSocket's headers, and
 * a URL ends up in logs, so the credential comes in the first message.
 */
@Dependent
@ServerEndpoint("/ws/feed")
public class FeedEndpoint {
  private static final Logger LOG = Logger.getLogger(FeedEndpoint.class.getName());
  private static final Duration TIME_TO_SUBSCRIBE = Duration.ofSeconds(10);
  private static final int LONGEST_MESSAGE = 8192;

  @Inject FeedSubscriptions subscriptions;

  private volatile boolean subscribed;

  @OnOpen
  public void open(Session session) {
    session.setMaxIdleTimeout(TIME_TO_SUBSCRIBE.toMillis());
  }

  @OnMessage(maxMessageSize = LONGEST_MESSAGE)
  public void subscribe(String message, Session session) {
    if (subscribed) {
      return;
    }
    subscribed = true;
    var socket = new FeedSocket(session);
    try {
      subscriptions.open(message, socket);
      session.setMaxIdleTimeout(0);
    } catch (Refusal refusal) {
      socket.refuse(refusal);
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "a feed could not be opened", e);
      socket.refuse(new Refusal(ErrorCode.UNAVAILABLE, "the feed cannot be opened now"));
    }
  }

  @OnError
  public void fail(Throwable failure) {
    LOG.log(Level.FINE, "a feed broke off", failure);
  }
}
