package org.baseline.system.support;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;

/** Sends records to {@code /protocol_messages}, as the systems of these parties would. */
public record Trading(List<Party> parties) {
  public static Trading among(Party... parties) {
    return new Trading(List.of(parties));
  }

  /** The record is JSON text with single quotes, or anything that can be written as JSON. */
  public static Reply send(Party sender, String type, Object record, Map<String, ?> more) {
    var message = new HashMap<String, Object>(more);
    message.put("id", UUID.randomUUID().toString());
    message.put("type", type);
    message.put(
        "payload", record instanceof String text ? Json.tree(text.replace('\'', '"')) : record);
    return sender.api().post("/protocol_messages", message);
  }

  public static Reply send(Party sender, String type, Object record) {
    return send(sender, type, record, Map.of());
  }

  /** Gives the instance, once every party has the record as agreed. */
  public Flow agree(Party sender, String type, Object record) {
    return agreed(send(sender, type, record));
  }

  public Flow agreed(Reply receipt) {
    Flow instance = instanceOf(receipt);
    instance.await(receipt.text("execution_id"), "agreed", "anchored", "final");
    return instance;
  }

  /** The reason that the last of the parties gives, once all have the record as rejected. */
  public String rejected(Reply receipt) {
    return instanceOf(receipt)
        .await(receipt.text("execution_id"), "rejected")
        .path("reason")
        .asString();
  }

  public Flow instanceOf(Reply receipt) {
    return new Flow(receipt.expect(202).text("baseline_id"), parties);
  }
}
