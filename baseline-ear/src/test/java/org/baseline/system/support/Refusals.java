package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.localnet.Reply;

public final class Refusals {
  private Refusals() {}

  public static void assertRefused(Reply reply, int status, String cause) {
    assertThat(reply.expect(status).text("message")).contains(cause);
  }
}
