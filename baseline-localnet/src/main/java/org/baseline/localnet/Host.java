package org.baseline.localnet;

import java.nio.file.Path;

/** An application server that can run the EAR. */
public interface Host {
  /** The process of a node that keeps its throwaway files in {@code work}, which is emptied. */
  ProcessBuilder process(Path work, String address, int port);

  /** Whether the server has come up without the application. */
  boolean failedIn(String log);
}
