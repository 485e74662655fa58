package org.baseline.api.idempotency;

import jakarta.annotation.Priority;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;
import org.baseline.api.errors.Failures;
import org.baseline.platform.Transactions;

/** Carries out {@link Idempotent}. */
@Interceptor
@Idempotent
@Priority(Interceptor.Priority.APPLICATION)
public class IdempotencyInterceptor {
  @Inject IdempotencyKey key;
  @Inject Replays replays;
  @Inject Transactions transactions;
  @Inject Event<Answered> answers;

  @AroundInvoke
  Object intercept(InvocationContext call) {
    if (call.getMethod().getAnnotation(Idempotent.class).transactional()) {
      return transactions.inNewTransaction(
          () -> {
            Response answer = key.isGiven() ? inOneTransaction(call) : proceed(call);
            answers.fire(new Answered(answer));
            return answer;
          });
    }
    return key.isGiven() ? betweenTransactions(call) : proceed(call);
  }

  private Response inOneTransaction(InvocationContext call) {
    UUID id = key.objectId();
    String fingerprint = key.fingerprint();
    return replays
        .claim(id, fingerprint)
        .orElseGet(
            () -> {
              Response answer = proceed(call);
              replays.remember(id, fingerprint, answer);
              return answer;
            });
  }

  private Response betweenTransactions(InvocationContext call) {
    UUID id = key.objectId();
    String fingerprint = key.fingerprint();
    Optional<Response> earlier =
        transactions.inNewTransaction(() -> replays.claim(id, fingerprint));
    if (earlier.isPresent()) {
      return earlier.get();
    }
    Response answer;
    try {
      answer = proceed(call);
    } catch (RuntimeException e) {
      // After any other failure the work may be half done, so the key stays bound to its request.
      if (Failures.explain(e).filter(refusal -> refusal.code().isAskersFault()).isPresent()) {
        transactions.inNewTransaction(() -> replays.release(id));
      }
      throw e;
    }
    transactions.inNewTransaction(() -> replays.remember(id, fingerprint, answer));
    return answer;
  }

  private static Response proceed(InvocationContext call) {
    try {
      return (Response) call.proceed();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(call.getMethod() + " failed", e);
    }
  }
}
