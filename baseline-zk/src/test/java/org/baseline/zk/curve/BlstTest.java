package org.baseline.zk.curve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.FunctionDescriptor;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** That jc-kzg-4844 exports blst is a side effect of its build, which an upgrade could lose. */
class BlstTest {
  @BeforeAll
  static void bindEverything() {
    PairingProduct.equal(
        G1.GROUP.generator(), G2.GROUP.generator(), G1.GROUP.generator(), G2.GROUP.generator());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "amd64/libckzg4844jni.so",
        "aarch64/libckzg4844jni.so",
        "x86_64/libckzg4844jni.dylib",
        "aarch64/libckzg4844jni.dylib"
      })
  void everyBundledBuildNamesEveryFunctionThatWeCall(String build) throws IOException {
    try (InputStream library = Blst.class.getResourceAsStream("/ethereum/ckzg4844/lib/" + build)) {
      String contents = new String(library.readAllBytes(), ISO_8859_1);

      assertThat(Blst.boundSymbols()).hasSize(37).allMatch(name -> contents.contains(name + "\0"));
    }
  }

  @Test
  void missingFunctionIsNamed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Blst.bind("blst_absent", FunctionDescriptor.ofVoid()))
        .withMessageContaining("lacks blst_absent");
  }

  @Test
  void secondClassLoaderCanLoadItAsARedeploymentDoes() throws Exception {
    URL[] path = {home(G1.class), home(Class.forName("ethereum.ckzg4844.ProofAndY"))};
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      Object group = loader.loadClass(G1.class.getName()).getField("GROUP").get(null);

      assertThat(group.getClass().getMethod("generator").invoke(group))
          .isNotInstanceOf(Point.class)
          .hasToString(G1.GROUP.generator().toString());
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
