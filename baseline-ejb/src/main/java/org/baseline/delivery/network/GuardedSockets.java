package org.baseline.delivery.network;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import javax.net.SocketFactory;

/** Sockets that check the very address they connect to, so a name cannot change in between. */
final class GuardedSockets extends SocketFactory {
  private final AllowedHosts allowed;

  GuardedSockets(AllowedHosts allowed) {
    this.allowed = allowed;
  }

  @Override
  public Socket createSocket() {
    return new Socket(Proxy.NO_PROXY) {
      @Override
      public void connect(SocketAddress endpoint, int timeout) throws IOException {
        var target = (InetSocketAddress) endpoint;
        if (target.isUnresolved() || !allowed.permits(target.getAddress())) {
          throw new IOException(AllowedHosts.complaintAbout(target.getHostString()));
        }
        super.connect(endpoint, timeout);
      }
    };
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw connectedAtBirth();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw connectedAtBirth();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw connectedAtBirth();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw connectedAtBirth();
  }

  private static UnsupportedOperationException connectedAtBirth() {
    return new UnsupportedOperationException("a guarded socket is made first and connected after");
  }
}
