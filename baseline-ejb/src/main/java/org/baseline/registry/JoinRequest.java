package org.baseline.registry;

import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.broker.GuestLogin;
import org.jspecify.annotations.Nullable;

/** An invitee asks the founder to be let in. */
@MessageType(opcode = Opcode.JOIN, name = "join-request")
record JoinRequest(
    UUID attemptId,
    String token,
    UUID organizationId,
    String name,
    String publicKey,
    @Nullable GuestLogin brokerLogin)
    implements Message {}
