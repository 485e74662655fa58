package org.baseline.localnet;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A network link to a server on loopback, which can be cut and mended. */
public final class Link implements AutoCloseable {
  private final Server target;
  private final ServerSocket entrance;
  private final Set<Socket> open = ConcurrentHashMap.newKeySet();
  private volatile boolean cut;

  public Link(Server target) {
    this.target = target;
    try {
      entrance = new ServerSocket(Ports.free(), 0, InetAddress.ofLiteral(Ports.LOOPBACK));
    } catch (IOException e) {
      throw new LocalFailure("cannot open a link to " + target.name(), e);
    }
    Thread.startVirtualThread(this::accept);
  }

  /** A URL of the server, changed to lead over this link. */
  public String carrying(String url) {
    return url.replace(":" + target.port(), ":" + entrance.getLocalPort());
  }

  /** Breaks every connection, and each new one until it is mended. */
  public void cut() {
    cut = true;
    open.forEach(this::drop);
  }

  public void mend() {
    cut = false;
  }

  @Override
  public void close() {
    try {
      entrance.close();
    } catch (IOException e) {
      throw new LocalFailure("cannot close the link to " + target.name(), e);
    }
    cut();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = entrance.accept();
        Thread.startVirtualThread(() -> connect(client));
      }
    } catch (IOException closed) {
      cut();
    }
  }

  private void connect(Socket client) {
    open.add(client);
    try (var server = new Socket(entrance.getInetAddress(), target.port())) {
      if (!cut) {
        Thread.startVirtualThread(() -> carry(server, client));
        carry(client, server);
      }
    } catch (IOException serverIsDown) {
      // The client learns of it as it would with no link: its connection ends.
    } finally {
      drop(client);
    }
  }

  private void carry(Socket from, Socket to) {
    try {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException broken) {
      // One end has gone, so the other goes too.
    } finally {
      drop(to);
    }
  }

  private void drop(Socket socket) {
    open.remove(socket);
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // There is nothing left to close.
    }
  }
}
