package org.baseline.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.baseline.localnet.Documents;
import org.baseline.localnet.LocalFailure;

/** The peer's warm medians. snarkjs is under the GPL, so the user brings it. */
record Snarkjs(Timing prove, Timing verify) {
  private static final String SCRIPT =
      """
      const { groth16, zKey } = require("snarkjs");
      const [zkey, wtns] = process.argv.slice(1).map((file) => require("fs").readFileSync(file));
      async function time(runs, task) {
        const samples = [];
        for (let run = -3; run < runs; run++) {
          const [cpu, began] = [process.cpuUsage(), performance.now()];
          await task();
          const { user, system } = process.cpuUsage(cpu);
          if (run >= 0) samples.push([(user + system) / 1000, performance.now() - began]);
        }
        const median = (i) => samples.map((each) => each[i]).sort((a, b) => a - b)[runs >> 1];
        return { cpu_ms: median(0), wall_ms: median(1) };
      }
      (async () => {
        const key = await zKey.exportVerificationKey(zkey);
        const { proof, publicSignals } = await groth16.prove(zkey, wtns);
        const prove = await time(7, () => groth16.prove(zkey, wtns));
        const verify = await time(51, () => groth16.verify(key, publicSignals, proof));
        console.log(JSON.stringify({ prove, verify }));
        process.exit();
      })();
      """;

  static Snarkjs time(Path folder, Path zkey, Path witness) {
    try {
      Process node =
          new ProcessBuilder(
                  "node",
                  "-e",
                  SCRIPT,
                  zkey.toAbsolutePath().toString(),
                  witness.toAbsolutePath().toString())
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      byte[] printed = node.getInputStream().readAllBytes();
      if (node.onExit().join().exitValue() != 0) {
        throw new LocalFailure("snarkjs failed in " + folder);
      }
      return Documents.JSON.readValue(printed, Snarkjs.class);
    } catch (IOException e) {
      throw new LocalFailure("cannot run node in " + folder + ": " + e.getMessage(), e);
    }
  }
}
