package org.baseline.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Moments;
import org.baseline.data.calc.Formula;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Regex;
import org.baseline.nats.BrokerAddress;
import org.baseline.styles.CssColors;
import org.baseline.zk.circom.R1csFile;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.circom.WtnsFile;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.core.JacksonException;

/** Damages valid input for each parser that we wrote. It may refuse, but only in its stated way. */
class ParserFuzzTest {
  private static final int ROUNDS = 400;
  private static final Path CIRCOM =
      Path.of("../baseline-zk/src/test/resources/org/baseline/zk/circom");
  private static final byte[] TELLING =
      "\0\u00ff\u0080\u007f-09.e,()[]{}\"'\\/$*%#: ".getBytes(StandardCharsets.ISO_8859_1);

  @TestFactory
  Stream<DynamicTest> binaryFormats() throws IOException {
    byte[] r1cs = Files.readAllBytes(CIRCOM.resolve("small.r1cs"));
    KeySet keys = SingleSetup.run(List.of(R1csFile.read(r1cs)), new SecureRandom());
    ProvingKey key = keys.keys().getFirst();
    Proof proof = SnarkjsJson.readProof(Json.MAPPER.readTree(CIRCOM.resolve("small.proof.json")));
    Class<?> refusal = IllegalArgumentException.class;
    return Stream.of(
        fuzz("r1cs", r1cs, R1csFile::read, refusal),
        fuzz(
            "wtns",
            Files.readAllBytes(CIRCOM.resolve("small.wtns")),
            file -> WtnsFile.read(file, 1),
            refusal),
        fuzz("zkey", Files.readAllBytes(CIRCOM.resolve("small.zkey")), Zkey::fromBytes, refusal),
        fuzz("proof", proof.toBytes(), Proof::fromBytes, refusal),
        fuzz("verifying key", key.verifyingKey().toBytes(), VerifyingKey::fromBytes, refusal),
        fuzz("proving key", key.toBytes(), ProvingKey::fromBytes, refusal),
        fuzz("powers of tau", keys.powers().toBytes(), PowersOfTau::fromBytes, refusal));
  }

  @TestFactory
  Stream<DynamicTest> languages() throws IOException {
    var quantity = new Field("quantity", "decimal", false, 2, null, List.of());
    var model =
        new Model(List.of(quantity, new Field("lines", "list", false, null, 3, List.of(quantity))));
    List<StepSpec> steps = List.of(new StepSpec("order", model, List.of(), List.of(), true));
    return Stream.of(
        fuzzText(
            "rule",
            "previous.quantity * 1.05 >= lines.map(l, l.quantity).sum() && (size(lines) in [1, 2] || !lines.all(l, l.quantity < -0.20))",
            rule -> WorkflowCircuits.checkRule(steps, rule),
            RuleException.class),
        fuzzText(
            "formula",
            "$A == null ? 'none' : Math.round($A * 1.19) + '$A'.slice(1)",
            text -> Formula.compile(text, List.of("A")),
            BadValue.class),
        fuzzText(
            "regular expression", "^([A-Z]{2,3})\\s*-(\\d+|x)$", Regex::compile, BadValue.class),
        fuzzText("colour", "hsla(120deg, 50%, 25.5%, 0.5)", CssColors::parse),
        fuzzText("moment", "2026-03-03T10:15:30.25+01:00", Moments::parse),
        fuzzText("attribute path", "Bruce/\"a/b\"/Location", AttributePath::parse),
        fuzzText(
            "broker address",
            "tls://one.example:4222, tls://[::1]:4223",
            BrokerAddress::parse,
            IllegalArgumentException.class),
        fuzzText(
            "snarkjs key",
            Files.readString(CIRCOM.resolve("small.vkey.json")),
            text -> SnarkjsJson.readVerifyingKey(Json.tree(text)),
            IllegalArgumentException.class,
            JacksonException.class));
  }

  private static DynamicTest fuzzText(
      String name, String valid, Consumer<String> parser, Class<?>... refusals) {
    return fuzz(
        name, valid.getBytes(UTF_8), bytes -> parser.accept(new String(bytes, UTF_8)), refusals);
  }

  private static DynamicTest fuzz(
      String name, byte[] valid, Consumer<byte[]> parser, Class<?>... refusals) {
    return dynamicTest(
        name,
        () -> {
          parser.accept(valid);
          var random = new Random(name.hashCode());
          for (int round = 0; round < (valid.length > 4096 ? ROUNDS / 4 : ROUNDS); round++) {
            byte[] damaged = damage(valid, random);
            Throwable thrown = catchThrowable(() -> parser.accept(damaged));
            if (thrown != null) {
              assertThat(refusals)
                  .as("round %d threw %s", round, thrown)
                  .anyMatch(refusal -> refusal.isInstance(thrown));
            }
          }
        });
  }

  /** Half of the damage falls near the start, where binary formats keep their lengths. */
  private static byte[] damage(byte[] valid, Random random) {
    byte[] bytes = valid.clone();
    for (int blows = 1 + random.nextInt(3); blows > 0 && bytes.length > 0; blows--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 128));
      switch (random.nextInt(5)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        case 2 -> bytes = spliced(bytes, at, random.nextInt(bytes.length));
        default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
      }
    }
    return bytes;
  }

  /** Drops what lies between the two places, or repeats it. */
  private static byte[] spliced(byte[] bytes, int end, int resume) {
    return ByteBuffer.allocate(end + bytes.length - resume)
        .put(bytes, 0, end)
        .put(bytes, resume, bytes.length - resume)
        .array();
  }
}
