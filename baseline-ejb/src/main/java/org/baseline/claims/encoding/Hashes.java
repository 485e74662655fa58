package org.baseline.claims.encoding;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.web3j.utils.Numeric;

/** Hashes as text: 0x and 64 lower-case hexadecimal digits. */
public final class Hashes {
  public static final String ZERO = of(BigInteger.ZERO);

  private static final Pattern FORM = Pattern.compile("0x[0-9a-f]{64}");

  private Hashes() {}

  public static boolean isHash(String text) {
    return FORM.matcher(text).matches();
  }

  public static String of(BigInteger word) {
    return Numeric.toHexStringWithPrefixZeroPadded(word, 64);
  }
}
