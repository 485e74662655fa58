package org.baseline.delivery.files;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.time.Instant;
import java.util.UUID;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.SystemType;
import org.baseline.delivery.network.AllowedHosts;
import org.baseline.platform.Refusal;

/** Exchanges files in a folder on an SFTP server whose host key is pinned. */
@ApplicationScoped
class SftpServers extends FileExchange {
  @Override
  public SystemType type() {
    return SystemType.SFTP;
  }

  @Override
  public void check(SystemOfRecord.Profile profile, SystemLogin login) {
    String host = SftpAddress.parse(profile.endpointUrl()).host();
    if (network.allowed().plainlyForbids(host)) {
      throw Refusal.invalid("endpoint_url", AllowedHosts.complaintAbout(host));
    }
    if (!Refusal.isMissing(profile.path())) {
      throw Refusal.invalid("path", "give the folder of an SFTP server in endpoint_url");
    }
    FolderOptions.of(profile).check();
    hostKeyOf(profile);
    SshLogin.of(login);
  }

  @Override
  public String serverOf(SystemOfRecord.Profile profile) {
    SftpAddress address = SftpAddress.parse(profile.endpointUrl());
    return address.host() + " " + address.port() + " " + hostKeyOf(profile).fingerprint();
  }

  @Override
  FileStore open(
      UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login, Instant deadline)
      throws IOException {
    return SftpStore.open(
        SftpAddress.parse(profile.endpointUrl()),
        hostKeyOf(profile),
        SshLogin.of(login),
        network.allowed(),
        deadline);
  }

  @Override
  String fieldAtFault(IOException failure) {
    return failure instanceof SshConnection.Mismatch mismatch ? mismatch.field() : "endpoint_url";
  }

  private static HostKey hostKeyOf(SystemOfRecord.Profile profile) {
    return HostKey.parse(FolderOptions.of(profile).hostKey());
  }
}
