package org.baseline.messaging.broker;

/** What lets a partner publish to the inboxes on a broker, and nothing more. */
public record GuestLogin(String user, String password) {
  @Override
  public String toString() {
    return "GuestLogin[" + user + "]";
  }
}
