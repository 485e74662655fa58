package org.baseline.zk.ceremony;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Format;

/**
 * The immutable history of one phase: where its secrets started, as points of G1, and who has
 * multiplied them since. It is a hash chain, and each contributor signs the link that it adds.
 */
public final class Transcript {
  record Link(Contribution contribution, String signature) {}

  private final String purpose;
  private final List<Point<G1>> start;
  private final List<Link> links;

  /** The purpose is hashed in, so that no contribution serves another. */
  Transcript(String purpose, List<Point<G1>> start, List<Link> links) {
    this.purpose = purpose;
    this.start = List.copyOf(start);
    this.links = List.copyOf(links);
  }

  /** Checks every point, and nothing that it claims. */
  public static Transcript fromBytes(byte[] bytes) {
    return Format.TRANSCRIPT.read(
        bytes,
        in ->
            new Transcript(
                in.text(),
                in.list(() -> in.point(G1.GROUP)),
                in.list(() -> new Link(Contribution.readFrom(in), in.text()))));
  }

  public byte[] toBytes() {
    Format.Writer out = Format.TRANSCRIPT.writer().text(purpose);
    return out.list(start, out::point)
        .list(links, link -> link.contribution.writeTo(out).text(link.signature))
        .toBytes();
  }

  /** A SHA-256 in hexadecimal of everything but the signatures. */
  public String hash() {
    String hash = firstHash();
    for (Link link : links) {
      hash = chain(hash, link.contribution);
    }
    return hash;
  }

  public List<String> contributors() {
    return links.stream().map(link -> link.contribution.contributor()).toList();
  }

  /** Whether this is the other with none or more contributions added. */
  public boolean continues(Transcript earlier) {
    int shared = earlier.links.size();
    return purpose.equals(earlier.purpose)
        && start.equals(earlier.start)
        && links.size() >= shared
        && links.subList(0, shared).equals(earlier.links);
  }

  String purpose() {
    return purpose;
  }

  List<Point<G1>> start() {
    return start;
  }

  List<Link> links() {
    return links;
  }

  /** The secrets' points after the last contribution. */
  List<Point<G1>> head() {
    return links.isEmpty() ? start : links.getLast().contribution.points();
  }

  Transcript with(Contributor contributor, List<Fr> factors, SecureRandom random) {
    String hash = hash();
    Contribution added = Contribution.of(contributor.name(), hash, head(), factors, random);
    var link = new Link(added, contributor.signer().apply(chain(hash, added)));
    return new Transcript(purpose, start, Stream.concat(links.stream(), Stream.of(link)).toList());
  }

  /** Throws IllegalArgumentException unless every link holds and the last arrives at the points. */
  void verify(String expectedPurpose, List<Point<G1>> outcome, Contributor.Signatures signatures) {
    if (!purpose.equals(expectedPurpose)) {
      throw new IllegalArgumentException("the transcript was made for something else");
    }
    String hash = firstHash();
    List<Point<G1>> points = start;
    for (Link link : links) {
      Contribution contribution = link.contribution;
      String title = "the contribution of " + contribution.contributor();
      if (!contribution.buildsOn(hash, points)) {
        throw new IllegalArgumentException(title + " does not build on what came before it");
      }
      hash = chain(hash, contribution);
      if (!signatures.isBy(contribution.contributor(), hash, link.signature)) {
        throw new IllegalArgumentException(title + " does not bear its signature");
      }
      points = contribution.points();
    }
    if (!points.equals(outcome)) {
      throw new IllegalArgumentException("the outcome is not that of the last contribution");
    }
  }

  private String firstHash() {
    Format.Writer out = Format.TRANSCRIPT.writer().text("start").text(purpose);
    return sha256(out.list(start, out::point));
  }

  private static String chain(String hash, Contribution next) {
    return sha256(next.writeTo(Format.TRANSCRIPT.writer().text("link").text(hash)));
  }

  private static String sha256(Format.Writer written) {
    return HexFormat.of().formatHex(written.digest("SHA-256"));
  }
}
