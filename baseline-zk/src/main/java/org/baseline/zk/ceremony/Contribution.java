package org.baseline.zk.ceremony;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Format;

/**
 * One party's factors, in public form: each secret's point in G1 after the multiplication, with a
 * proof that the party knows the factor (Schnorr, 1991, made non-interactive by Fiat and Shamir).
 * Without the proof, it could discard the earlier contributions and put in a secret of its own.
 *
 * <p>The challenge covers the transcript so far and the contributor's name, so a proof is of no use
 * in another place or to another party.
 */
record Contribution(String contributor, List<Update> updates) {
  /** With x the factor and k a nonce: x P, k P, and k + x times the challenge. */
  record Update(Point<G1> point, Point<G1> commitment, Fr response) {}

  static Contribution of(
      String contributor,
      String hash,
      List<Point<G1>> before,
      List<Fr> factors,
      SecureRandom random) {
    List<Fr> nonces = Stream.generate(() -> Fr.random(random)).limit(before.size()).toList();
    List<Point<G1>> points = products(before, factors);
    List<Point<G1>> commitments = products(before, nonces);
    Fr challenge = challenge(hash, contributor, points, commitments);
    return new Contribution(
        contributor,
        IntStream.range(0, before.size())
            .mapToObj(
                i ->
                    new Update(
                        points.get(i),
                        commitments.get(i),
                        nonces.get(i).add(challenge.multiply(factors.get(i)))))
            .toList());
  }

  static Contribution readFrom(Format.Reader in) {
    return new Contribution(
        in.text(), in.list(() -> new Update(in.point(G1.GROUP), in.point(G1.GROUP), in.scalar())));
  }

  Format.Writer writeTo(Format.Writer out) {
    return out.text(contributor)
        .list(updates, each -> out.point(each.point).point(each.commitment).scalar(each.response));
  }

  List<Point<G1>> points() {
    return updates.stream().map(Update::point).toList();
  }

  /** Whether it multiplies those points by known factors, none of which is zero or one. */
  boolean buildsOn(String hash, List<Point<G1>> before) {
    Fr challenge =
        challenge(hash, contributor, points(), updates.stream().map(Update::commitment).toList());
    return updates.size() == before.size()
        && IntStream.range(0, before.size())
            .allMatch(i -> holds(updates.get(i), before.get(i), challenge));
  }

  private static boolean holds(Update update, Point<G1> before, Fr challenge) {
    return !update.point.isInfinity()
        && !update.point.equals(before)
        && before
            .multiply(update.response)
            .equals(update.commitment.add(update.point.multiply(challenge)));
  }

  /** 512 bits, so that reducing them leaves no bias. */
  private static Fr challenge(
      String hash, String contributor, List<Point<G1>> points, List<Point<G1>> commitments) {
    Format.Writer out = Format.TRANSCRIPT.writer().text("challenge").text(hash).text(contributor);
    out.list(points, out::point).list(commitments, out::point);
    return Fr.reduce(new BigInteger(1, out.digest("SHA-512")));
  }

  private static List<Point<G1>> products(List<Point<G1>> points, List<Fr> factors) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> points.get(i).multiply(factors.get(i)))
        .toList();
  }
}
