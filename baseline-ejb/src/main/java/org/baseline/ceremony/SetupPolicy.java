package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.registry.Workgroup;

/** Says where keys that one party made will do. */
@ApplicationScoped
public class SetupPolicy {
  static void checkSetting(@Observes NodeStarting starting) {
    isSharedOnThisNode();
  }

  /**
   * A workgroup can ask for more than the node's setting does. Only a private roster has less: its
   * members cannot share a set-up without learning of each other.
   */
  public boolean demandsShared(Workgroup workgroup) {
    return (isSharedOnThisNode() && !workgroup.hasPrivateRoster())
        || workgroup.demandsSharedSetup();
  }

  /** A transcript names its contributors. */
  static void requireOpenRoster(Workgroup workgroup) {
    if (workgroup.hasPrivateRoster()) {
      throw Refusal.conflict(
          "the roster is private, so the founder makes keys alone and there are no ceremonies");
    }
  }

  private static boolean isSharedOnThisNode() {
    return switch (Setting.SETUP.text()) {
      case "shared" -> true;
      case "single" -> false;
      default -> throw Setting.SETUP.wrong("must be shared or single");
    };
  }
}
