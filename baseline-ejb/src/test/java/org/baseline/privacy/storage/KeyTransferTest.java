package org.baseline.privacy.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.localnet.Database;
import org.baseline.localnet.Postgres;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Entropy;
import org.baseline.registry.Workgroup;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class KeyTransferTest {
  private static final int PART = KeyFiles.PART_BYTES;
  private static final Address FOUNDER = new Address("0x" + "1".repeat(40));

  @AutoClose private static final Postgres POSTGRES = Postgres.start();
  @AutoClose private static Connection first;
  @AutoClose private static Connection second;

  private final UUID workgroupId = UUID.randomUUID();
  private KeyNode there;
  private KeyNode here;
  private Workgroup deployer;
  private Workgroup member;

  @BeforeAll
  static void migrate() throws Exception {
    first = migrated("first");
    second = migrated("second");
  }

  @BeforeEach
  void hostOneOnEachNode() throws Exception {
    there = new KeyNode(first);
    here = new KeyNode(second);
    here.sql.update("truncate key_part");
    deployer = there.host(workgroupId, FOUNDER);
    member = here.host(workgroupId, FOUNDER);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, PART - 1, PART, PART + 1, 17 * PART})
  void keyArrivesAsItWasWritten(int length) {
    byte[] content = Entropy.bytes(length);
    String name =
        there.files.store(
            deployer,
            null,
            out -> {
              out.accept(Arrays.copyOf(content, length / 3));
              out.accept(Arrays.copyOfRange(content, length / 3, length));
            });

    assertThat(has(member, name)).isFalse();
    deliverAll();

    assertThat(has(member, name)).isTrue();
    assertThat(read(name)).isEqualTo(content);
  }

  @Test
  void membersOnOneNodeFetchAndStoreOneCopy() {
    String[] names = {store(3 * PART), store(20 * PART)};
    List<Workgroup> members =
        Stream.generate(() -> here.host(workgroupId, FOUNDER)).limit(50).toList();

    assertThat(members).noneMatch(each -> has(each, names));

    int partsAndIndexes = 3 + 20 + 2;
    assertThat(deliverAll()).isEqualTo(partsAndIndexes);
    assertThat(members).allMatch(each -> has(each, names));
    assertThat(here.sql.number("select count(*) from key_part")).isEqualTo(partsAndIndexes);
  }

  @Test
  void stalledTransferIsTakenOverByAnotherMember() {
    String name = store(2 * PART);
    Workgroup neighbour = here.host(workgroupId, FOUNDER);
    assertThat(has(member, name)).isFalse();
    here.outgoing.clear();

    assertThat(has(neighbour, name)).isFalse();
    assertThat(here.outgoing).isEmpty();
    here.pass(KeyFetcher.PATIENCE);
    assertThat(has(neighbour, name)).isFalse();
    deliverAll();

    assertThat(has(member, name)).isTrue();
  }

  @Test
  void workgroupOfTheSameIdUnderAnotherFounderShowsNothing() {
    String name = store(1);
    Workgroup twin = there.host(workgroupId, member.ownAddress());

    assertThat(there.files.missing(twin, name)).hasSize(1);
    assertThatThrownBy(() -> here.fetcher.require(member, twin.ownAddress(), List.of(name)))
        .isInstanceOf(NotYet.class);
    assertThat(deliverAll()).isZero();
  }

  @Test
  void onlyThePartThatWasAskedForIsKeptAndOnlyFromItsSource() {
    assertThat(has(member, store(1))).isFalse();
    there.receive(here.outgoing.remove());
    var answer = (KeyPart) there.outgoing.remove().message();

    here.receive(new KeyNode.Letter(UUID.randomUUID(), member.ownAddress(), answer));
    here.receive(
        new KeyNode.Letter(
            deployer.organizationId(),
            member.ownAddress(),
            new KeyPart(workgroupId, answer.transfer(), new byte[] {7})));

    assertThat(here.sql.number("select count(*) from key_part")).isZero();
  }

  @Test
  void repeatedRequestIsAnsweredOnlyAFewTimesAndNotAtOnce() {
    assertThat(has(member, store(1))).isFalse();
    KeyNode.Letter request = here.outgoing.remove();

    there.receive(request);
    there.receive(request);
    assertThat(there.outgoing).hasSize(1);
    for (int i = 0; i < 10; i++) {
      there.pass(KeyFetcher.PATIENCE);
      there.receive(request);
    }

    assertThat(there.outgoing).hasSize(KeySender.MOST_IN_AN_HOUR);
  }

  @Test
  void keysCountTowardsTheirSendersQuotaUntilTheyAreInService() {
    String name = store(PART + 1);
    here.hasRoom = false;
    assertThatThrownBy(() -> here.fetcher.require(member, deployer.ownAddress(), List.of(name)))
        .hasMessageContaining("quota");
    assertThat(here.outgoing).isEmpty();

    here.hasRoom = true;
    assertThat(has(member, name)).isFalse();
    deliverAll();
    String charged = "select count(*) from key_part where account = ?";
    assertThat(here.sql.number(charged, deployer.ownAddress())).isEqualTo(3);
    here.files.discharge(member, List.of(name));

    assertThat(here.sql.number(charged, deployer.ownAddress())).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "K",
        "{}",
        "{'v': 2, 'length': 1, 'parts': ['HASH']}",
        "{'v': 1, 'length': 1, 'parts': [null]}",
        "{'v': 1, 'length': 1, 'parts': ['a']}",
        "{'v': 1, 'length': 1, 'parts': ['HASH', 'HASH']}",
        "{'v': 1, 'length': -1, 'parts': ['HASH']}",
        "{'v': 1, 'length': 999999999, 'parts': ['HASH']}"
      })
  void malformedIndexIsRefused(String index) {
    byte[] bytes = index.replace('\'', '"').replace("HASH", "a".repeat(64)).getBytes(UTF_8);
    String name = "parts:" + there.files.add(deployer, null, bytes);

    assertThat(has(member, name)).isFalse();
    deliverAll();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> has(member, name))
        .withMessageContaining("index");
  }

  private String store(int length) {
    return there.files.store(deployer, null, out -> out.accept(Entropy.bytes(length)));
  }

  private boolean has(Workgroup asker, String... names) {
    try {
      here.fetcher.require(asker, deployer.ownAddress(), List.of(names));
      return true;
    } catch (NotYet _) {
      return false;
    }
  }

  /** Says how many parts were sent. */
  private int deliverAll() {
    int parts = 0;
    while (!here.outgoing.isEmpty()) {
      there.receive(here.outgoing.remove());
      for (; !there.outgoing.isEmpty(); parts++) {
        here.receive(there.outgoing.removeLast());
      }
    }
    return parts;
  }

  private byte[] read(String name) {
    return here.files.read(
        member.organizationId(),
        name,
        (stream, length) -> {
          try {
            return stream.readNBytes((int) length);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static Connection migrated(String name) throws SQLException {
    Database database = POSTGRES.database(name);
    Flyway.configure().dataSource(database.source()).load().migrate();
    return database.connect();
  }
}
