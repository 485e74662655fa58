package org.baseline.workflow.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.baseline.platform.Json;
import org.baseline.zk.process.Flaw;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;

/** A draft among a buyer and a supplier, whose steps are written as a client would write them. */
final class Sketch {
  private static final Model QUANTITY =
      new Model(List.of(Field.of("quantity", "integer"), Field.of("sku", "string")));

  private final List<StepDefinition> steps = new ArrayList<>();
  private final List<Model> models = new ArrayList<>();
  private final Set<String> modelless = new HashSet<>();
  private ProcessTerms terms = ProcessTerms.EMPTY;

  Sketch() {
    terms("{'roles': ['buyer', 'supplier']}");
  }

  /** Single quotes stand for double ones. */
  static <T> T read(String json, Class<T> type) {
    return Json.read(json.replace('\'', '"'), type);
  }

  Sketch terms(String json) {
    terms = read(json, WorkflowDraft.class).termsOver(terms);
    return this;
  }

  Sketch step(String json) {
    return step(json, QUANTITY);
  }

  Sketch step(String json, Model model) {
    steps.add(read(json, WorkstepDraft.class).asNew());
    models.add(model);
    return this;
  }

  Sketch stepWithNoModel(String json) {
    step(json, new Model(List.of()));
    modelless.add(ProcessDraft.labelOf(steps.getLast().name()));
    return this;
  }

  ProcessDraft draft() {
    Map<String, Model> used =
        terms.uses().keySet().stream().collect(Collectors.toMap(name -> name, _ -> QUANTITY));
    return new ProcessDraft(terms.spec(steps, models, used), modelless);
  }

  List<String> flaws() {
    return draft().flaws().stream().map(Flaw::message).distinct().toList();
  }
}
