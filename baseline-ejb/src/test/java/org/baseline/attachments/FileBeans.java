package org.baseline.attachments;

import jakarta.enterprise.event.Event;
import jakarta.persistence.EntityManager;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.baseline.jobs.Job;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.Message;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.platform.Sql;
import org.baseline.platform.Transactions;

/** This context's beans on a real database, with a queue that a test can make lose messages. */
final class FileBeans {
  record Organization(UUID id, Address address) {
    Attachment view(Attachment file) {
      return new Attachment(id, file.origin(), file.sha256(), file.size());
    }
  }

  record Letter(Organization from, Organization to, Message message) {}

  final Attachments attachments = new Attachments();
  final FileFetcher fetcher = new FileFetcher();
  final FileSender sender = new FileSender();
  final UploadRepository uploads = new UploadRepository();
  final Deque<Letter> waiting = new ArrayDeque<>();
  final List<Letter> sent = new ArrayList<>();
  final List<FileChecked> checked = new ArrayList<>();

  private final FileChecker checker = new FileChecker();
  private final Deque<Job> jobs = new ArrayDeque<>();
  private final Map<Object, Organization> organizations = new HashMap<>();
  private final Map<UUID, Address> proposers = new HashMap<>();
  private Instant now = Instant.now();

  @SuppressWarnings("unchecked") // A proxy has only the raw type.
  FileBeans(Connection connection) throws ReflectiveOperationException {
    var sql = new Sql();
    Field entities = Sql.class.getDeclaredField("entities");
    entities.setAccessible(true);
    entities.set(sql, proxy(EntityManager.class, (_, _, _) -> connection));
    var repository = new AttachmentRepository();
    var pieces = new PieceRepository();
    attachments.claimants = new ClaimantRepository();
    attachments.claimants.sql = sql;
    repository.sql = pieces.sql = uploads.sql = sql;
    attachments.repository = fetcher.repository = repository;
    sender.repository = checker.repository = repository;
    attachments.pieces = fetcher.pieces = sender.pieces = checker.pieces = pieces;
    attachments.uploads = uploads;
    attachments.transactions = sender.transactions = checker.transactions = new AtOnce();
    InstantSource time = () -> now;
    attachments.clock = fetcher.clock = sender.clock = time.withZone(ZoneOffset.UTC);
    fetcher.outbox = sender.outbox = new Queued();
    fetcher.jobs = new Later();
    checker.outcomes =
        proxy(Event.class, (_, _, arguments) -> checked.add((FileChecked) arguments[0]));
  }

  Organization organization() {
    UUID id = UUID.randomUUID();
    var made = new Organization(id, new Address("0x" + Sha256.hex(id.toString()).substring(24)));
    organizations.put(made.id(), made);
    organizations.put(made.address(), made);
    return made;
  }

  Upload upload(Organization owner, byte[] bytes) {
    var upload =
        new Upload(owner.id(), UUID.randomUUID(), "a.pdf", bytes.length, Sha256.hex(bytes));
    uploads.add(upload);
    for (int from = 0; from < bytes.length; from += Upload.CHUNK_BYTES) {
      int to = Math.min(bytes.length, from + Upload.CHUNK_BYTES);
      uploads.addChunk(upload, from / Upload.CHUNK_BYTES, Arrays.copyOfRange(bytes, from, to));
    }
    return upload;
  }

  /** What a node does when a proposal names a file that it lacks, and at each reminder. */
  void fetch(Attachment file, Organization... sources) {
    UUID executionId = UUID.randomUUID();
    proposers.put(executionId, file.origin());
    attachments.expect(file);
    fetcher.fetch(
        file,
        UUID.randomUUID(),
        executionId,
        Arrays.stream(sources).map(Organization::address).toList());
  }

  void deliverAll() {
    deliverAllBut(_ -> false);
  }

  void deliverAllBut(Predicate<Message> lost) {
    for (Letter letter = waiting.poll(); letter != null; letter = waiting.poll()) {
      if (!lost.test(letter.message())) {
        deliver(letter);
      }
    }
    for (Job job = jobs.poll(); job != null; job = jobs.poll()) {
      checker.handle(Json.read(Json.write(job), FileChecker.Check.class));
    }
  }

  void deliver(Letter letter) {
    UUID to = letter.to().id();
    Address from = letter.from().address();
    if (letter.message() instanceof FileRequest asked) {
      Address origin = proposers.get(asked.executionId());
      sender.send(new Attachment(to, origin, asked.sha256(), asked.size()), from, asked.part());
    } else {
      FilePiece piece = Json.read(Json.write(letter.message()), FilePiece.class);
      fetcher.handle(new Received<>(to, from, piece, now));
    }
  }

  void pass(Duration time) {
    now = now.plus(time);
  }

  byte[] read(Attachment file) throws IOException {
    var out = new ByteArrayOutputStream();
    attachments.write(file, out);
    return out.toByteArray();
  }

  <M> List<M> sent(Class<M> type) {
    return sent.stream().map(Letter::message).filter(type::isInstance).map(type::cast).toList();
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(FileBeans.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private final class Queued extends Outbox {
    @Override
    public void send(UUID organizationId, Address recipient, Message message) {
      var letter =
          new Letter(organizations.get(organizationId), organizations.get(recipient), message);
      waiting.add(letter);
      sent.add(letter);
    }
  }

  private final class Later extends Jobs {
    @Override
    public void submit(Job job) {
      jobs.add(job);
    }
  }

  private static final class AtOnce extends Transactions {
    @Override
    public <T> T inNewTransaction(Supplier<T> work) {
      return work.get();
    }

    @Override
    public void inNewTransaction(Runnable work) {
      work.run();
    }
  }
}
