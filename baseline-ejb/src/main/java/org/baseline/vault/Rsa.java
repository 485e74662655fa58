package org.baseline.vault;

import java.io.IOException;
import java.io.StringReader;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAPublicKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.baseline.platform.Refusal;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.jspecify.annotations.Nullable;

/** RSA of RFC 8017: signatures under the names of RFC 7518, and OAEP with SHA-256. */
record Rsa(int bits) implements KeyScheme.Signing, KeyScheme.Encrypting {
  private static final Pattern ALGORITHM = Pattern.compile("(RS|PS)(256|384|512)");
  private static final int OAEP_OVERHEAD = 2 * 32 + 2;

  /** A signature's padding and the size of its SHA-2 hash. */
  private record Variant(boolean pss, int hashBits) {
    static Variant named(@Nullable String name) {
      Matcher parts = ALGORITHM.matcher(Objects.requireNonNullElse(name, "RS256"));
      if (!parts.matches()) {
        throw Refusal.invalid(
            "options.algorithm",
            "options.algorithm must be RS256, RS384, RS512, PS256, PS384 or PS512");
      }
      return new Variant(parts.group(1).equals("PS"), Integer.parseInt(parts.group(2)));
    }

    int hashLength() {
      return hashBits / Byte.SIZE;
    }

    Signature engine(int saltLength) throws GeneralSecurityException {
      if (!pss) {
        return Signature.getInstance("SHA" + hashBits + "withRSA");
      }
      String hash = "SHA-" + hashBits;
      Signature engine = Signature.getInstance("RSASSA-PSS");
      engine.setParameter(
          new PSSParameterSpec(
              hash,
              "MGF1",
              new MGF1ParameterSpec(hash),
              saltLength,
              PSSParameterSpec.TRAILER_FIELD_BC));
      return engine;
    }
  }

  static RSAPublicKey parsePem(String pem) {
    try (var reader = new PemReader(new StringReader(pem))) {
      PemObject block = reader.readPemObject();
      var encoded = new X509EncodedKeySpec(block == null ? new byte[0] : block.getContent());
      return (RSAPublicKey) KeyFactory.getInstance("RSA").generatePublic(encoded);
    } catch (IOException | DecoderException | GeneralSecurityException e) {
      throw Refusal.invalid("public_key", "public_key must be an RSA PUBLIC KEY in PEM");
    }
  }

  @Override
  public Material generate() {
    try {
      var generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(bits);
      KeyPair pair = generator.generateKeyPair();
      return new Material(
          pair.getPrivate().getEncoded(), RsaPublicKeys.pem((RSAPublicKey) pair.getPublic()), null);
    } catch (GeneralSecurityException e) {
      throw broken(e);
    }
  }

  @Override
  public byte[] sign(byte[] secret, byte[] message, @Nullable String algorithm) {
    Variant variant = Variant.named(algorithm);
    try {
      Signature signer = variant.engine(variant.hashLength());
      signer.initSign(privateKey(secret));
      signer.update(message);
      return signer.sign();
    } catch (GeneralSecurityException e) {
      throw broken(e);
    }
  }

  @Override
  public boolean verifies(
      String publicKey, byte[] message, byte[] signature, @Nullable String algorithm) {
    Variant variant = Variant.named(algorithm);
    RSAPublicKey key = parsePem(publicKey);
    if (key.getModulus().bitLength() != bits) {
      throw Refusal.invalid("public_key", "public_key must have " + bits + " bits, as spec says");
    }
    // JOSE salts with as many bytes as the hash has; Go, and so Provide, with as many as fit.
    int longestSalt = bits / Byte.SIZE - variant.hashLength() - 2;
    try {
      for (int salt : List.of(variant.hashLength(), longestSalt)) {
        Signature verifier = variant.engine(salt);
        verifier.initVerify(key);
        verifier.update(message);
        if (verifier.verify(signature)) {
          return true;
        }
      }
      return false;
    } catch (SignatureException malformed) {
      return false;
    } catch (GeneralSecurityException e) {
      throw broken(e);
    }
  }

  @Override
  public byte[] encrypt(byte[] secret, byte[] clear, @Nullable String nonce) {
    if (nonce != null) {
      throw Refusal.invalid("nonce", "an RSA key takes no nonce");
    }
    int room = bits / Byte.SIZE - OAEP_OVERHEAD;
    if (clear.length > room) {
      throw Refusal.invalid("data", "data must have at most " + room + " bytes for this key");
    }
    try {
      RSAPrivateCrtKey pair = privateKey(secret);
      var half = new RSAPublicKeySpec(pair.getModulus(), pair.getPublicExponent());
      return oaep(Cipher.ENCRYPT_MODE, KeyFactory.getInstance("RSA").generatePublic(half))
          .doFinal(clear);
    } catch (GeneralSecurityException e) {
      throw broken(e);
    }
  }

  @Override
  public Optional<byte[]> decrypt(byte[] secret, byte[] ciphertext) {
    try {
      return Optional.of(oaep(Cipher.DECRYPT_MODE, privateKey(secret)).doFinal(ciphertext));
    } catch (BadPaddingException | IllegalBlockSizeException e) {
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      throw broken(e);
    }
  }

  private static Cipher oaep(int mode, Key key) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPWithSHA-256AndMGF1Padding");
    // Left to itself, the JDK masks with SHA-1, which other libraries do not expect.
    cipher.init(
        mode,
        key,
        new OAEPParameterSpec(
            "SHA-256", "MGF1", MGF1ParameterSpec.SHA256, PSource.PSpecified.DEFAULT));
    return cipher;
  }

  private static RSAPrivateCrtKey privateKey(byte[] secret) throws GeneralSecurityException {
    return (RSAPrivateCrtKey)
        KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(secret));
  }

  private static IllegalStateException broken(GeneralSecurityException cause) {
    return new IllegalStateException("every JDK has RSA", cause);
  }
}
