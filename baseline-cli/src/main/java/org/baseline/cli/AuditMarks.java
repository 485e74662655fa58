package org.baseline.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.baseline.certificate.terms.PastAudits;
import org.baseline.localnet.ToolCache;

/** Notes each audit that passes as an empty file in the user's cache. */
record AuditMarks(Path folder, PrintWriter progress) implements PastAudits {
  static AuditMarks ofUser(PrintWriter progress) {
    return new AuditMarks(ToolCache.ofUser().root().resolve("audited-terms-1"), progress);
  }

  @Override
  public void once(String fingerprint, Runnable audit) {
    Path mark = folder.resolve(fingerprint);
    if (Files.exists(mark)) {
      return;
    }
    progress.println("Checking every key of these terms (only this once)");
    audit.run();
    try {
      Files.createDirectories(folder);
      Files.write(mark, new byte[0]);
    } catch (IOException e) {
      progress.println("That will be done again, since " + folder + " cannot be written");
    }
  }
}
