package org.baseline.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.circom.WtnsFile;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.curve.PlainPippenger;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProofBatch;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.Witness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "prove",
    header = "Time proving and verifying a circom circuit, beside blst and snarkjs.",
    description = {"The last line is the warm medians of proving, as JSON."})
final class ProveBench implements Runnable {
  private static final int BATCH = 64;

  @Spec CommandSpec spec;

  @Option(
      names = "--zkey",
      required = true,
      paramLabel = "FILE",
      description = "A Groth16 key on BLS12-381.")
  Path zkeyFile = Path.of("");

  @Option(names = "--wtns", required = true, paramLabel = "FILE", description = "A witness for it.")
  Path witnessFile = Path.of("");

  @Option(
      names = "--snarkjs",
      paramLabel = "DIR",
      description = "Time snarkjs too: a folder in which `npm install snarkjs` was run.")
  @Nullable Path snarkjs;

  private final SecureRandom random = new SecureRandom();

  @Override
  public void run() {
    Zkey plain = read(zkeyFile, Zkey::fromBytes);
    boolean tablesFit = plain.key().tableBytes() <= Runtime.getRuntime().maxMemory() / 4;
    Zkey zkey = tablesFit ? plain.tabulated() : plain;
    VerifyingKey key = zkey.key().verifyingKey();
    Witness witness = read(witnessFile, file -> WtnsFile.read(file, key.publicInputCount()));
    Proof proof = read(witnessFile, _ -> zkey.prove(witness, random));
    List<Fr> inputs = witness.publicInputs();

    report("prove, with no tables", Timing.of(() -> plain.prove(witness, random)));
    Timing proving = report("prove", Timing.of(() -> zkey.prove(witness, random)));
    Timing bare =
        report("blst's five multiplications", Timing.of(multiplications(zkey.key(), witness)));
    Timing verifying = report("verify", Timing.of(() -> require(key.verifies(proof, inputs))));
    var batch = new ProofBatch();
    IntStream.range(0, BATCH).forEach(_ -> batch.add(key, proof, inputs));
    report("verify, each of " + BATCH, Timing.of(() -> require(batch.verifies(random))).per(BATCH));

    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        Locale.ROOT,
        "Proving takes %.2f times the CPU of the bare multiplications.%n",
        proving.cpuMs() / bare.cpuMs());
    if (snarkjs != null) {
      Snarkjs peer = Snarkjs.time(snarkjs, zkeyFile, witnessFile);
      report("snarkjs: prove", peer.prove());
      report("snarkjs: verify", peer.verify());
      out.printf(
          Locale.ROOT,
          "snarkjs takes %.1f times the CPU to prove, and %.1f times to verify.%n",
          peer.prove().cpuMs() / proving.cpuMs(),
          peer.verify().cpuMs() / verifying.cpuMs());
    }
    out.printf(
        Locale.ROOT, "{\"cpu_ms\": %.1f, \"wall_ms\": %.1f}%n", proving.cpuMs(), proving.wallMs());
  }

  /** The quotient's values look random, so random ones cost the same. */
  private Runnable multiplications(ProvingKey key, Witness witness) {
    FrVector wires = witness.wires();
    FrVector quotient =
        FrVector.of(Stream.generate(() -> Fr.random(random)).limit(key.h().size()).toList());
    List<PlainPippenger<?>> sums =
        List.of(
            new PlainPippenger<>(key.a(), wires),
            new PlainPippenger<>(key.b1(), wires),
            new PlainPippenger<>(key.b2(), wires),
            new PlainPippenger<>(
                key.privateWires(), wires.slice(key.verifyingKey().inputs().size(), wires.size())),
            new PlainPippenger<>(key.h(), quotient));
    return () -> sums.forEach(PlainPippenger::compute);
  }

  private Timing report(String what, Timing timing) {
    spec.commandLine().getOut().printf("%-28s%s%n", what, timing).flush();
    return timing;
  }

  private static void require(boolean verified) {
    if (!verified) {
      throw new LocalFailure("the proof does not verify");
    }
  }

  private static <T> T read(Path file, Function<byte[], T> reader) {
    try {
      return reader.apply(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new LocalFailure("cannot read " + file, e);
    } catch (IllegalArgumentException e) {
      throw new LocalFailure(file + ": " + e.getMessage(), e);
    }
  }
}
