package org.baseline.identity;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.claims.UserInfo;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The authorization code flow of OpenID Connect Core 1.0, section 3.1, with PKCE (RFC 7636). */
final class OpenIdProvider {
  private static final int TIMEOUT_MILLIS = 10_000;
  private static final Duration REDISCOVER_AFTER = Duration.ofHours(1);

  /** What one sign-in must remember while the browser is away. */
  record Challenge(String state, String nonce, String verifier, URI callback, Instant begun) {
    static Challenge fresh(URI callback) {
      return new Challenge(
          new State().getValue(),
          new Nonce().getValue(),
          new CodeVerifier().getValue(),
          callback,
          Instant.now());
    }
  }

  /**
   * Whom the provider vouches for.
   *
   * @param person null unless it has verified their address
   */
  record Identity(String issuer, String subject, @Nullable Person person) {}

  private record Discovery(OIDCProviderMetadata metadata, IDTokenValidator validator, Instant at) {}

  private final ProviderSettings settings;
  private final ClientID client;
  private volatile @Nullable Discovery discovery;

  OpenIdProvider(ProviderSettings settings) {
    this.settings = settings;
    this.client = new ClientID(settings.clientId());
  }

  ProviderSettings settings() {
    return settings;
  }

  /** Where to send the browser. */
  URI authorization(Challenge challenge) {
    var scope = com.nimbusds.oauth2.sdk.Scope.parse("openid email profile");
    return new AuthenticationRequest.Builder(ResponseType.CODE, scope, client, challenge.callback())
        .endpointURI(discover().metadata().getAuthorizationEndpointURI())
        .state(new State(challenge.state()))
        .nonce(new Nonce(challenge.nonce()))
        .codeChallenge(new CodeVerifier(challenge.verifier()), CodeChallengeMethod.S256)
        .build()
        .toURI();
  }

  Identity redeem(String code, Challenge challenge) {
    Discovery known = discover();
    try {
      OIDCTokens tokens = exchange(known.metadata().getTokenEndpointURI(), code, challenge);
      IDTokenClaimsSet claims =
          known.validator().validate(tokens.getIDToken(), new Nonce(challenge.nonce()));
      UserInfo info = new UserInfo(claims.toJWTClaimsSet());
      URI userInfo = known.metadata().getUserInfoEndpointURI();
      if (info.getEmailAddress() == null && userInfo != null) {
        info = ask(userInfo, tokens, claims);
      }
      return new Identity(
          claims.getIssuer().getValue(), claims.getSubject().getValue(), personIn(info));
    } catch (IOException | GeneralException | BadJOSEException | JOSEException | Refusal e) {
      throw failed("the provider's answer was not accepted: " + e.getMessage());
    }
  }

  private OIDCTokens exchange(URI endpoint, String code, Challenge challenge)
      throws IOException, GeneralException {
    var grant =
        new AuthorizationCodeGrant(
            new AuthorizationCode(code),
            challenge.callback(),
            new CodeVerifier(challenge.verifier()));
    TokenRequest.Builder request =
        settings
            .clientSecret()
            .map(
                secret ->
                    new TokenRequest.Builder(
                        endpoint, new ClientSecretBasic(client, new Secret(secret)), grant))
            .orElseGet(() -> new TokenRequest.Builder(endpoint, client, grant));
    TokenResponse response = OIDCTokenResponseParser.parse(send(request.build().toHTTPRequest()));
    if (!response.indicatesSuccess()) {
      throw failed(
          "the provider refused the code: "
              + response.toErrorResponse().getErrorObject().getCode());
    }
    OIDCTokens tokens = response.toSuccessResponse().getTokens().toOIDCTokens();
    if (tokens.getIDToken() == null) {
      throw failed("the provider gave no ID token");
    }
    return tokens;
  }

  /** Some providers keep the address out of the ID token (section 5.4). */
  private static UserInfo ask(URI endpoint, OIDCTokens tokens, IDTokenClaimsSet claims)
      throws IOException, GeneralException {
    var response =
        UserInfoResponse.parse(
            send(new UserInfoRequest(endpoint, tokens.getAccessToken()).toHTTPRequest()));
    UserInfo info = response.indicatesSuccess() ? response.toSuccessResponse().getUserInfo() : null;
    if (info == null || !info.getSubject().equals(claims.getSubject())) {
      throw failed("the provider's UserInfo does not describe the ID token's subject");
    }
    return info;
  }

  private static @Nullable Person personIn(UserInfo info) {
    String email = info.getEmailAddress();
    boolean verified = email != null && Boolean.TRUE.equals(info.getEmailVerified());
    return verified ? new Person(email, info.getGivenName(), info.getFamilyName()) : null;
  }

  /** Not at the start, so that a provider's outage keeps out only those who need it. */
  private Discovery discover() {
    Discovery known = discovery;
    if (known != null && known.at().plus(REDISCOVER_AFTER).isAfter(Instant.now())) {
      return known;
    }
    try {
      var issuer = new Issuer(settings.issuer());
      var metadata = OIDCProviderMetadata.resolve(issuer, TIMEOUT_MILLIS, TIMEOUT_MILLIS);
      JWKSource<SecurityContext> keys =
          JWKSourceBuilder.<SecurityContext>create(
                  metadata.getJWKSetURI().toURL(),
                  new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS))
              .refreshAheadCache(false)
              .build();
      // Public-key signatures only: not "none", and no MAC under the client's secret.
      var signatures = new JWSVerificationKeySelector<>(JWSAlgorithm.Family.SIGNATURE, keys);
      known =
          new Discovery(
              metadata, new IDTokenValidator(issuer, client, signatures, null), Instant.now());
      discovery = known;
      return known;
    } catch (IOException | GeneralException e) {
      throw failed("cannot read the configuration of " + settings + ": " + e.getMessage());
    }
  }

  private static HTTPResponse send(HTTPRequest request) throws IOException {
    request.setConnectTimeout(TIMEOUT_MILLIS);
    request.setReadTimeout(TIMEOUT_MILLIS);
    request.setFollowRedirects(false);
    return request.send();
  }

  private static SignInRefused failed(String detail) {
    return new SignInRefused(SignInRefused.Reason.FAILED, detail);
  }
}
