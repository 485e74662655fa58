package org.baseline.delivery.files;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.function.Consumer;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.FilePasswordProvider;
import org.apache.sshd.common.config.keys.loader.KeyPairResourceParser;
import org.apache.sshd.common.config.keys.loader.openssh.OpenSSHKeyPairResourceParser;
import org.apache.sshd.common.config.keys.loader.pem.PEMResourceParserUtils;
import org.baseline.delivery.SystemLogin;
import org.baseline.platform.Refusal;

/** A system's login as SSH needs it. */
record SshLogin(String username, Consumer<ClientSession> identity) {
  private static final KeyPairResourceParser KEY_FILES =
      KeyPairResourceParser.aggregate(
          OpenSSHKeyPairResourceParser.INSTANCE, PEMResourceParserUtils.PROXY);

  static SshLogin of(SystemLogin login) {
    SystemLogin.PrivateKey key = login.key();
    if (key != null) {
      KeyPair pair = read(key);
      return new SshLogin(key.username(), session -> session.addPublicKeyIdentity(pair));
    }
    SystemLogin.Password given =
        login
            .password()
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        "auth",
                        "an SFTP server takes a username, with a password or a private_key"));
    return new SshLogin(given.username(), session -> session.addPasswordIdentity(given.password()));
  }

  private static KeyPair read(SystemLogin.PrivateKey key) {
    if (key.text().contains("BEGIN ENCRYPTED PRIVATE KEY")) {
      // The library would need Bouncy Castle's PKIX classes, which the node does not have.
      throw Refusal.invalid(
          "auth.private_key",
          "auth.private_key must be in another form than encrypted PKCS #8; ssh-keygen -p converts it");
    }
    FilePasswordProvider passphrase =
        key.passphrase() == null
            ? FilePasswordProvider.EMPTY
            : FilePasswordProvider.of(key.passphrase());
    try {
      return KEY_FILES
          .loadKeyPairs(null, NamedResource.ofName("private_key"), passphrase, key.text())
          .iterator()
          .next();
    } catch (IOException | GeneralSecurityException | RuntimeException e) {
      // The cause may quote the key.
      throw Refusal.invalid(
          "auth.private_key",
          "auth.private_key must be the text of a key file in OpenSSH's form or PEM, with its passphrase if it has one");
    }
  }
}
