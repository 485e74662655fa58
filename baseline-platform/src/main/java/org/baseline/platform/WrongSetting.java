package org.baseline.platform;

/** A setting is missing or unusable. Waiting will not mend it; the operator has to. */
public final class WrongSetting extends IllegalStateException {
  WrongSetting(String message) {
    super(message);
  }
}
