package org.baseline.platform;

import java.io.IOException;
import java.io.InputStream;

/** Reads an uploaded file into memory. */
public final class Uploads {
  private static final int MIB = 1024 * 1024;

  private Uploads() {}

  /** The kind is what a user calls such a file. */
  public static byte[] read(InputStream upload, String kind, int limitMib) {
    try {
      byte[] file = upload.readNBytes(limitMib * MIB + 1);
      if (file.length > limitMib * MIB) {
        throw new Refusal(
            ErrorCode.TOO_LARGE, "a " + kind + " file may have at most " + limitMib + " MiB");
      }
      return file;
    } catch (IOException _) {
      throw new Refusal(ErrorCode.BAD_REQUEST, "the file did not arrive whole");
    }
  }
}
