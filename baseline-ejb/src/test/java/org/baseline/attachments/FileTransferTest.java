package org.baseline.attachments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.attachments.Attachment.PIECES_PER_PART;
import static org.baseline.attachments.Attachment.PIECE_BYTES;

import java.io.IOException;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.baseline.attachments.FileBeans.Letter;
import org.baseline.attachments.FileBeans.Organization;
import org.baseline.localnet.Database;
import org.baseline.localnet.Postgres;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.platform.Json;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All the organizations are on one database, as those of one node are. */
@Tag("slow")
class FileTransferTest {
  private static final int MIB = 1 << 20;

  @AutoClose private static final Postgres POSTGRES = Postgres.start();
  @AutoClose private static Connection connection;

  private FileBeans node;
  private Organization buyer;
  private Organization supplier;
  private Organization rival;

  @BeforeAll
  static void migrate() throws Exception {
    Database database = POSTGRES.database("files");
    Flyway.configure().dataSource(database.source()).load().migrate();
    connection = database.connect();
  }

  @BeforeEach
  void hostThreeOrganizations() throws Exception {
    node = new FileBeans(connection);
    buyer = node.organization();
    supplier = node.organization();
    rival = node.organization();
  }

  @AfterEach
  void restoreTheQuota() {
    System.clearProperty(Setting.MESSAGING_PEER_QUOTA_MIB.key());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, PIECE_BYTES, PIECE_BYTES + 1, MIB, 2 * MIB + 7})
  void fileOutlivesItsUploadAndArrivesAsItWas(int size) throws IOException {
    Upload upload = node.upload(supplier, bytes(size));
    Attachment file = new Attachment(supplier.id(), supplier.address(), upload.digest(), size);
    assertThat(node.attachments.keepOwn(file)).isTrue();
    node.uploads.remove(supplier.id(), upload.id());

    node.fetch(buyer.view(file), supplier);
    node.deliverAll();

    assertThat(node.checked).containsExactly(new FileChecked(buyer.view(file), true));
    assertThat(node.read(buyer.view(file))).isEqualTo(bytes(size));
    assertThat(node.sent(FilePiece.class))
        .hasSize(file.pieces())
        .allMatch(piece -> Json.write(piece).length() <= Envelope.MAX_BODY_BYTES);
  }

  @Test
  void lostPieceCostsOnlyItsPartAgain() {
    Attachment file = buyer.view(submitted(supplier, 3 * MIB));
    node.fetch(file, supplier);
    node.deliverAllBut(message -> message instanceof FilePiece piece && piece.position() == 10);
    assertThat(node.attachments.holds(file)).isFalse();

    node.fetch(file, supplier);
    node.deliverAll();

    assertThat(node.attachments.holds(file)).isTrue();
    assertThat(node.sent(FileRequest.class))
        .extracting(FileRequest::part)
        .containsExactly(0, 1, 1, 2);
  }

  @Test
  void requestsThatPiledUpNeitherMultiplyTheTransferNorStopIt() {
    Attachment file = buyer.view(submitted(supplier, 2 * MIB));
    for (int reminder = 0; reminder < 30; reminder++) {
      node.fetch(file, supplier);
    }

    node.deliverAll();

    assertThat(node.attachments.holds(file)).isTrue();
    assertThat(node.sent(FilePiece.class))
        .hasSize((FileSender.MOST_IN_A_DAY + 1) * PIECES_PER_PART);
  }

  @Test
  void partIsSentOnlySoOftenInADay() {
    Attachment file = submitted(supplier, 1);
    for (int part : List.of(-1, 1, Integer.MAX_VALUE, 0, 0, 0, 0, 0, 0)) {
      node.sender.send(file, buyer.address(), part);
    }
    node.sender.forgetYesterday();
    node.sender.send(file, buyer.address(), 0);
    assertThat(node.sent).hasSize(5);

    node.pass(Duration.ofHours(25));
    node.sender.forgetYesterday();
    node.sender.send(file, buyer.address(), 0);

    assertThat(node.sent).hasSize(6);
  }

  @Test
  void namingAnothersHashGetsNoFileAndLooksLikeAnyOtherHash() {
    Attachment bid = buyer.view(submitted(supplier, 100));
    node.fetch(bid, supplier);
    node.deliverAll();
    node.sent.clear();
    var named = new Attachment(buyer.id(), rival.address(), bid.sha256(), bid.size());

    node.fetch(named, rival);
    node.deliverAll();
    node.sender.send(named, rival.address(), 0);

    assertThat(node.attachments.holds(named)).isFalse();
    assertThat(node.sent).singleElement().matches(it -> it.message() instanceof FileRequest);
    assertThat(node.attachments.sizeOf(rival.id(), bid.sha256())).isEmpty();
    assertThat(node.attachments.keepOwn(rival.view(named))).isFalse();
    assertThat(node.attachments.all(rival.id())).isEmpty();
  }

  @Test
  void fileThatWasReceivedCanBeNamedInOnesOwnRecord() throws IOException {
    Attachment drawing = buyer.view(submitted(supplier, MIB + 1));
    node.fetch(drawing, supplier);
    node.deliverAll();
    var passedOn = new Attachment(buyer.id(), buyer.address(), drawing.sha256(), drawing.size());
    var misstated = new Attachment(buyer.id(), buyer.address(), drawing.sha256(), MIB);

    assertThat(node.attachments.keepOwn(misstated)).isFalse();
    assertThat(node.attachments.keepOwn(passedOn)).isTrue();

    assertThat(node.read(passedOn)).isEqualTo(bytes(MIB + 1));
    assertThat(node.attachments.all(buyer.id())).hasSize(1);
  }

  @Test
  void otherBytesFromTheOriginAreReportedAndNotKept() {
    Attachment file = buyer.view(submitted(supplier, 100));
    node.fetch(file, supplier);
    node.waiting.clear();

    send(supplier, file, 0, new byte[100]);

    assertThat(node.checked).containsExactly(new FileChecked(file, false));
    assertThat(node.attachments.holds(file)).isFalse();
  }

  @Test
  void pieceThatWasNotAskedForIsNotStored() {
    Attachment file = buyer.view(submitted(supplier, 2 * MIB));
    send(supplier, file, 0, new byte[PIECE_BYTES]);
    node.fetch(file, supplier);
    Letter request = node.waiting.remove();

    send(rival, file, 0, new byte[PIECE_BYTES]);
    send(supplier, file, 1, new byte[PIECE_BYTES - 1]);
    send(supplier, file, -1, new byte[PIECE_BYTES]);
    send(supplier, file, PIECES_PER_PART, new byte[PIECE_BYTES]);
    node.deliver(request);
    node.deliverAll();

    assertThat(node.checked).containsExactly(new FileChecked(file, true));
  }

  @Test
  void restoredNodeTurnsFromALiarAndFromASilentPartnerToOneThatHasTheFile() {
    Organization silent = node.organization();
    Attachment file = buyer.view(submitted(supplier, 100));
    node.fetch(file, rival, silent, supplier);
    send(rival, file, 0, new byte[100]);
    assertThat(node.checked).as("the origin is not to blame").isEmpty();

    for (int seconds : List.of(0, 30, 60)) {
      node.pass(Duration.ofSeconds(seconds));
      node.fetch(file, rival, silent, supplier);
      node.deliverAll();
    }

    assertThat(node.sent)
        .extracting(Letter::to)
        .containsExactly(rival, silent, silent, supplier, buyer);
    assertThat(node.attachments.holds(file)).isTrue();
  }

  @Test
  void keptFilesLeaveTheQuotaAfterADayAndOthersDoNot() {
    System.setProperty(Setting.MESSAGING_PEER_QUOTA_MIB.key(), "1");
    Attachment first = buyer.view(submitted(supplier, MIB));
    Attachment second = buyer.view(submitted(supplier, 1));
    Attachment third = buyer.view(submitted(supplier, MIB - 1));
    assertThat(arrives(first, supplier)).isTrue();
    assertThat(arrives(second, supplier)).isFalse();
    assertThat(arrives(buyer.view(submitted(rival, 1)), rival)).isTrue();

    node.attachments.keep(first);
    assertThat(arrives(second, supplier)).isFalse();
    node.pass(Duration.ofHours(25));
    assertThat(arrives(second, supplier)).isTrue();
    assertThat(arrives(third, supplier)).isTrue();

    node.pass(Duration.ofHours(25));
    Attachment fourth = buyer.view(submitted(supplier, 2));
    assertThat(arrives(fourth, supplier)).isFalse();
    node.attachments.keep(fourth);
    assertThat(arrives(fourth, supplier)).as("of a step that was signed before").isTrue();
  }

  @Test
  void executionWaitsUntilItsLastFileHasCome() {
    Attachment first = buyer.view(submitted(supplier, 1));
    Attachment second = buyer.view(submitted(supplier, 2));
    var execution = new Claimant(buyer.id(), UUID.randomUUID(), UUID.randomUUID());
    List.of(first, second).forEach(node.attachments::expect);
    node.attachments.claim(execution, List.of(first, second));

    arrives(first, supplier);
    assertThat(node.attachments.claimantsOf(first)).containsExactly(execution);
    assertThat(node.attachments.executionsWaitingIn(buyer.id(), execution.instanceId()))
        .containsExactly(execution.executionId());

    arrives(second, supplier);
    assertThat(node.attachments.executionsWaitingIn(buyer.id(), execution.instanceId())).isEmpty();
  }

  @Test
  void onlyAFileThatIsNeitherKeptNorClaimedIsDroppedAfterADay() {
    Attachment signed = buyer.view(submitted(supplier, 1));
    Attachment open = buyer.view(submitted(supplier, 2));
    Attachment rejected = buyer.view(submitted(supplier, 3));
    List<Attachment> files = List.of(signed, open, rejected);
    files.forEach(file -> arrives(file, supplier));
    node.attachments.keep(signed);
    var execution = new Claimant(buyer.id(), UUID.randomUUID(), UUID.randomUUID());
    node.attachments.claim(execution, List.of(rejected));
    node.attachments.claim(execution, List.of(open));

    node.attachments.dropUnused();
    assertThat(files).allMatch(node.attachments::holds);

    node.pass(Duration.ofHours(25));
    node.attachments.dropUnused();
    assertThat(files).filteredOn(node.attachments::holds).containsExactly(signed, open);
  }

  @Test
  void uploadThatARecordNamesLeavesRoomForOthers() {
    node.upload(supplier, bytes(7));
    node.upload(buyer, bytes(100));
    submitted(supplier, 100);

    assertThat(node.uploads.bytesOf(supplier.id())).isEqualTo(7);
    assertThat(node.uploads.bytesOf(buyer.id())).isEqualTo(100);
  }

  private boolean arrives(Attachment file, Organization source) {
    node.fetch(file, source);
    node.deliverAll();
    return node.attachments.holds(file);
  }

  private void send(Organization from, Attachment file, int position, byte[] data) {
    var piece = new FilePiece(file.origin(), file.sha256(), file.size(), position, data);
    node.deliver(new Letter(from, buyer, piece));
    node.deliverAll();
  }

  private Attachment submitted(Organization proposer, int size) {
    node.upload(proposer, bytes(size));
    var file = new Attachment(proposer.id(), proposer.address(), Sha256.hex(bytes(size)), size);
    assertThat(node.attachments.keepOwn(file)).isTrue();
    return file;
  }

  private static byte[] bytes(int size) {
    var bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }
}
