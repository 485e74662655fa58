package org.baseline.zk;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.PairingProduct;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.FrVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What {@code baseline bench kernels} runs. JMH is under the GPL, so it stays among the tests. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--enable-native-access=ALL-UNNAMED")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelBenchmarks {
  private static final int SIZE = 4096;

  private final Seeded random = new Seeded(1);
  private final FrVector scalars = random.vector(SIZE);
  private final FrVector values = random.vector(SIZE);
  private final Points<G1> inG1 = G1.GROUP.generatorTimes(values);
  private final Points<G2> inG2 = G2.GROUP.generatorTimes(values);

  @Benchmark
  @OperationsPerInvocation(SIZE)
  public FrVector fieldMultiplication() {
    values.multiply(scalars);
    return values;
  }

  @Benchmark
  public FrVector fft() {
    Domain.covering(SIZE).evaluate(values);
    return values;
  }

  @Benchmark
  public Point<G1> weightedSumInG1() {
    return inG1.weightedSum(scalars);
  }

  @Benchmark
  public Point<G2> weightedSumInG2() {
    return inG2.weightedSum(scalars);
  }

  @Benchmark
  public boolean pairing() {
    return PairingProduct.over(List.of(new PairingProduct.Pair(inG1.get(0), inG2.get(1)))).isOne();
  }
}
