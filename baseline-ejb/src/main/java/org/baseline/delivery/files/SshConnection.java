package org.baseline.delivery.files;

import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.PublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.sshd.client.ClientBuilder;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.auth.keyboard.UserAuthKeyboardInteractiveFactory;
import org.apache.sshd.client.auth.password.UserAuthPasswordFactory;
import org.apache.sshd.client.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.NamedFactory;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.common.signature.BuiltinSignatures;
import org.apache.sshd.common.signature.Signature;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.forward.RejectAllForwardingFilter;
import org.baseline.delivery.network.AllowedHosts;

/** One SSH client, which is cut off at its deadline and uses nothing of the machine's own SSH. */
final class SshConnection implements Closeable {
  /** The server is there, but it or we are not who was expected. */
  static final class Mismatch extends IOException {
    private final String field;

    Mismatch(String field, String message) {
      super(message);
      this.field = field;
    }

    String field() {
      return field;
    }
  }

  private static final List<NamedFactory<Signature>> SIGNATURES =
      List.of(
          BuiltinSignatures.ed25519,
          BuiltinSignatures.nistp256,
          BuiltinSignatures.nistp384,
          BuiltinSignatures.nistp521,
          BuiltinSignatures.rsaSHA512,
          BuiltinSignatures.rsaSHA256);

  /** The library logs each connection, and each host key that it is made to pass over. */
  private static final Logger LIBRARYS_LOG = Logger.getLogger("org.apache.sshd");

  static {
    if (LIBRARYS_LOG.getLevel() == null) {
      LIBRARYS_LOG.setLevel(Level.SEVERE);
    }
  }

  private final SshClient client;
  private final Instant deadline;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  SshConnection(Instant deadline) {
    this.deadline = deadline;
    client =
        ClientBuilder.builder()
            .hostConfigEntryResolver(HostConfigEntryResolver.EMPTY)
            .forwardingFilter(RejectAllForwardingFilter.INSTANCE)
            .serverKeyVerifier((_, _, _) -> false)
            .build();
    client.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
    client.setUserAuthFactories(
        List.of(
            new UserAuthPublicKeyFactory(SIGNATURES),
            UserAuthPasswordFactory.INSTANCE,
            UserAuthKeyboardInteractiveFactory.INSTANCE));
    CoreModuleProperties.NIO_WORKERS.set(client, 1);
    CoreModuleProperties.PASSWORD_PROMPTS.set(client, 1);
    client.start();
    // A server that trickles would outlast any limit on a single read.
    var _ =
        ended
            .orTimeout(timeLeft().toMillis(), TimeUnit.MILLISECONDS)
            .exceptionallyAsync(_ -> client.close(true).isClosed());
  }

  ClientSession logIn(SftpAddress server, HostKey pinned, SshLogin login, AllowedHosts allowed)
      throws IOException {
    IOException failure = new IOException(AllowedHosts.complaintAbout(server.host()));
    for (InetAddress address : addressesOf(server.host())) {
      if (allowed.lists(server.host()) || allowed.permits(address)) {
        try {
          return logIn(address, server.port(), pinned, login);
        } catch (ConnectException e) {
          failure = e;
        }
      }
    }
    throw failure;
  }

  /**
   * A server has a key of each type, and a fingerprint does not say which. So each is asked for.
   */
  private ClientSession logIn(InetAddress address, int port, HostKey pinned, SshLogin login)
      throws IOException {
    var untried = new ArrayList<>(SIGNATURES);
    untried.sort(Comparator.comparing(signature -> !keyTypeOf(signature).equals(pinned.type())));
    var others = new ArrayList<String>();
    while (!untried.isEmpty()) {
      var shown = new AtomicReference<PublicKey>();
      client.setSignatureFactories(List.copyOf(untried));
      client.setServerKeyVerifier(
          (_, _, key) -> {
            shown.set(key);
            return pinned.fingerprint().equals(KeyUtils.getFingerPrint(key));
          });
      try {
        return authenticate(address, port, login);
      } catch (IOException e) {
        PublicKey key = shown.get();
        if (key == null && !others.isEmpty() && !isOverdue()) {
          break;
        }
        if (key == null || pinned.fingerprint().equals(KeyUtils.getFingerPrint(key))) {
          throw explained(e);
        }
        String type = KeyUtils.getKeyType(key);
        others.add(type + " " + KeyUtils.getFingerPrint(key));
        if (!untried.removeIf(signature -> keyTypeOf(signature).equals(type))
            || pinned.type() != null) {
          break;
        }
      }
    }
    throw new Mismatch(
        "options.host_key",
        "the server showed the host key "
            + String.join(" and ", others)
            + ", and not "
            + pinned.fingerprint());
  }

  /** The address goes as a literal, since the library would look a name up again. */
  private ClientSession authenticate(InetAddress address, int port, SshLogin login)
      throws IOException {
    ClientSession session;
    try {
      session =
          client
              .connect(login.username(), address.getHostAddress(), port)
              .verify(timeLeft())
              .getSession();
    } catch (IOException e) {
      throw new ConnectException(
          "port " + port + " of " + address.getHostAddress() + " takes no connection");
    }
    login.identity().accept(session);
    session.auth().verify(timeLeft());
    return session;
  }

  /** Says in the user's words what the library reports as a closed channel or a code. */
  IOException explained(IOException failure) {
    if (isOverdue()) {
      return new IOException("the server did not answer in time", failure);
    }
    return failure instanceof SshException ssh
            && ssh.getDisconnectCode()
                == SshConstants.SSH2_DISCONNECT_NO_MORE_AUTH_METHODS_AVAILABLE
        ? new Mismatch("auth", "the server refused the login")
        : failure;
  }

  @Override
  public void close() {
    ended.complete(true);
    client.close(true);
  }

  private boolean isOverdue() {
    return ended.isCompletedExceptionally() || !Instant.now().isBefore(deadline);
  }

  private Duration timeLeft() {
    return Duration.ofMillis(Math.max(0, Duration.between(Instant.now(), deadline).toMillis()) + 1);
  }

  private static String keyTypeOf(NamedFactory<Signature> signature) {
    return KeyUtils.getCanonicalKeyType(signature.getName());
  }

  private static InetAddress[] addressesOf(String host) throws IOException {
    try {
      return InetAddress.getAllByName(host);
    } catch (UnknownHostException e) {
      throw new IOException("the name " + host + " has no address", e);
    }
  }
}
