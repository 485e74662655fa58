package org.baseline.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.broker.GuestLogin;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * The founder's word on who belongs, with the logins that members need to reach each other.
 *
 * @param privateRoster true if this is only the part that the recipient may know
 */
@MessageType(opcode = Opcode.JOIN, name = "roster")
record RosterUpdate(
    UUID workgroupId,
    Workgroup.Profile profile,
    Roster roster,
    List<BrokerLogin> brokerLogins,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean privateRoster)
    implements Message {

  record BrokerLogin(Address member, GuestLogin login) {}
}
