package org.baseline.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.text.ParseException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.baseline.platform.Locks;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Transactions;
import org.baseline.vault.Sealer;
import org.jspecify.annotations.Nullable;

/** Signs and checks this node's JWTs, with RS256 under a key that all its instances share. */
@ApplicationScoped
class TokenSigner {
  /** What a JWT is for. One that was signed for one use is good for no other. */
  enum Use {
    CREDENTIAL,
    INVITATION;

    /** The claim's value, which also gives the version of the claims around it. */
    String claim() {
      return name().toLowerCase(Locale.ROOT) + "/1";
    }
  }

  private static final String USE = "token_use";
  private static final String PURPOSE = "token signing key";

  @Inject TokenKeyRepository stored;
  @Inject Sealer sealer;
  @Inject Locks locks;
  @Inject Transactions transactions;

  private volatile @Nullable RSAKey key;

  /** RS256 is deterministic: the same claims give the same token, so none needs to be stored. */
  String sign(Use use, JWTClaimsSet.Builder claims) {
    String node = "baseline:" + key().getKeyID();
    var jwt =
        new SignedJWT(
            new JWSHeader.Builder(JWSAlgorithm.RS256)
                .type(JOSEObjectType.JWT)
                .keyID(key().getKeyID())
                .build(),
            claims.issuer(node).audience(node).claim(USE, use.claim()).build());
    try {
      jwt.sign(new RSASSASigner(key()));
    } catch (JOSEException e) {
      throw new IllegalStateException("the token signing key is unusable", e);
    }
    return jwt.serialize();
  }

  /**
   * The claims of a token that this node signed for this use. Whether it has expired is not
   * checked.
   */
  Optional<JWTClaimsSet> verify(Use use, String token) {
    try {
      SignedJWT jwt = SignedJWT.parse(token);
      Base64URL signature = jwt.getSignature();
      boolean genuine =
          JWSAlgorithm.RS256.equals(jwt.getHeader().getAlgorithm())
              // The decoder skips stray characters and spare bits; a token has one spelling.
              && Base64URL.encode(signature.decode()).equals(signature)
              && jwt.verify(new RSASSAVerifier(key()))
              && use.claim().equals(jwt.getJWTClaimsSet().getClaim(USE));
      return genuine ? Optional.of(jwt.getJWTClaimsSet()) : Optional.empty();
    } catch (ParseException | JOSEException | RuntimeException e) {
      // Nimbus meets some malformed headers with an unchecked exception.
      return Optional.empty();
    }
  }

  RSAKey publicKey() {
    return key().toPublicJWK();
  }

  void load(@Observes @Priority(Sealer.UNSEALING + 100) NodeStarting event) throws ParseException {
    key = RSAKey.parse(transactions.inNewTransaction(this::openOrCreate));
  }

  private String openOrCreate() {
    locks.acquire(PURPOSE);
    return stored
        .current()
        .map(row -> new String(sealer.open(row.sealed(), PURPOSE), UTF_8))
        .orElseGet(this::create);
  }

  private String create() {
    try {
      RSAKey fresh =
          new RSAKeyGenerator(RSAKeyGenerator.MIN_KEY_SIZE_BITS)
              .keyUse(KeyUse.SIGNATURE)
              .algorithm(JWSAlgorithm.RS256)
              .keyIDFromThumbprint(true)
              .generate();
      String jwk = fresh.toJSONString();
      stored.add(new TokenKey(fresh.getKeyID(), sealer.seal(jwk.getBytes(UTF_8), PURPOSE)));
      return jwk;
    } catch (JOSEException e) {
      throw new IllegalStateException("every JDK has RSA", e);
    }
  }

  private RSAKey key() {
    return Objects.requireNonNull(key, "the token signing key is loaded at start-up");
  }
}
