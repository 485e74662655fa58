package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.platform.Address;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;

/**
 * Bounds what others can make an organization store. Each counterparty has an account of its own;
 * addresses cost next to nothing, so all strangers share a small one.
 */
@ApplicationScoped
public class Allowance {
  public static final String STRANGERS = "strangers";
  private static final long MIB = 1024 * 1024;
  private static final long STRANGERS_BYTES = 8 * MIB;
  private static final int STRANGER_MESSAGE_BYTES = 64 * 1024;
  private static final int STRANGER_RECEIPTS = 1000;

  @Inject StorageUse use;
  @Inject Receipts receipts;

  void checkSettings(@Observes NodeStarting starting) {
    Setting.MESSAGING_PEER_QUOTA_MIB.positive();
  }

  /** A counterparty's message waits until its account can take this much more. */
  public void requireRoom(Received<?> request, int bytes) {
    if (!hasRoom(request.organizationId(), request.sender().hex(), bytes)) {
      throw new NotYet(request.sender() + " has used up its storage quota");
    }
  }

  public boolean hasRoom(UUID organizationId, String account, int bytes) {
    if (account.equals(STRANGERS)) {
      return bytes <= STRANGER_MESSAGE_BYTES
          && use.bytes(organizationId, account) + bytes <= STRANGERS_BYTES;
    }
    return use.bytes(organizationId, account) + bytes
        <= Setting.MESSAGING_PEER_QUOTA_MIB.positive() * MIB;
  }

  boolean listensTo(UUID organizationId, Address stranger) {
    return receipts.countFromStranger(organizationId, stranger) < STRANGER_RECEIPTS;
  }
}
