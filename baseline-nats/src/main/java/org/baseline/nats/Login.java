package org.baseline.nats;

/** A NATS user and password. */
public record Login(String user, String password) {
  @Override
  public String toString() {
    return "Login[" + user + "]";
  }
}
