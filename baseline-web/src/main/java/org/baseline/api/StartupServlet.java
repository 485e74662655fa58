package org.baseline.api;

import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import org.baseline.platform.NodeLifecycle;

/** Starts the node. It serves no path, and is a servlet only so as to be loaded last of all. */
public class StartupServlet extends HttpServlet {
  @Inject NodeLifecycle lifecycle;

  @Override
  public void init() {
    lifecycle.begin();
  }
}
