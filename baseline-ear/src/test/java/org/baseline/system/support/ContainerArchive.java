package org.baseline.system.support;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.api.Assertions;
import org.awaitility.Awaitility;
import org.baseline.localnet.Application;
import org.baseline.localnet.Disk;
import org.baseline.localnet.LocalFailure;
import org.baseline.platform.Setting;
import org.hamcrest.Matcher;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** The EAR's own WAR and adapter, for Arquillian, on the servers of the test network. */
public final class ContainerArchive {
  private static final Path FOLDER = Path.of("target", "arquillian");
  private static final List<Class<?>> TEST_LIBRARIES =
      List.of(Assertions.class, Awaitility.class, Matcher.class);

  private ContainerArchive() {}

  public static WebArchive with(Class<?>... testClasses) throws IOException, URISyntaxException {
    Disk.delete(FOLDER);
    Files.createDirectories(FOLDER);
    Application application = Application.built();
    Application.listenerCommand(FOLDER, "127.0.0.1");
    Path adapter = application.extract(Application.ADAPTER, FOLDER);
    Files.writeString(FOLDER.resolve("postboot.txt"), "deploy " + adapter + "\n");

    File web = application.extract(Application.WEB, FOLDER).toFile();
    WebArchive archive = ShrinkWrap.createFromZipFile(WebArchive.class, web);
    for (Class<?> library : TEST_LIBRARIES) {
      archive.addAsLibrary(
          new File(library.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
    return archive
        .addClasses(Waiting.class, LocalFailure.class)
        .addClasses(testClasses)
        .addAsLibrary(settings());
  }

  private static JavaArchive settings() {
    Map<String, String> variables = TestNetwork.provision("arquillian").settings();
    String properties =
        Arrays.stream(Setting.values())
            .filter(setting -> variables.containsKey(setting.variable()))
            .map(setting -> setting.key() + "=" + variables.get(setting.variable()))
            .collect(Collectors.joining("\n"));
    return ShrinkWrap.create(JavaArchive.class, "settings.jar")
        .addAsManifestResource(new StringAsset(properties), "microprofile-config.properties");
  }
}
