package org.baseline.workflow.design;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkstepDraftTest {
  private final StepDefinition saved =
      draft(
              """
          {'name': 'bill', 'by': 'supplier', 'participants': ['supplier'], 'ends': 'cancelled',
           'within': '3d', 'rules': ['a', {'rule': 'b', 'message': 'B.'}], 'checks': ['c']}
          """)
          .asNew();

  @Test
  void clientThatKnowsOnlyFormat1DropsNothing() {
    StepDefinition changed =
        draft("{'name': 'invoice', 'participants': [{'address': '0x01'}]}").over(saved);

    assertThat(changed.flow()).isEqualTo(saved.flow());
    assertThat(changed.constraints()).isEqualTo(saved.constraints());
  }

  @Test
  void membersAsParticipantsDoNotMakeAStepOfFormat2() {
    assertThat(
            draft("{'name': 'bill', 'participants': [{'address': '0x01'}]}").asNew().needsFormat2())
        .isFalse();
  }

  @Test
  void emptyValueClearsOnePart() {
    StepFlow flow = draft("{'ends': '', 'participants': []}").over(saved).flow();

    assertThat(flow)
        .extracting(StepFlow::ends, StepFlow::participants, StepFlow::within)
        .containsExactly(null, null, "3d");
  }

  @Test
  void nameAndByReplaceTheWhole() {
    assertThat(draft("{'name': 'bill', 'by': 'buyer'}").over(saved).flow().within()).isNull();
  }

  @Test
  void rulesReplaceTheirOwnKindAndKeepTheirIds() {
    StepDefinition changed = draft("{'rules': ['b']}").over(saved);

    assertThat(changed.constraints()).extracting(Constraint::expression).containsExactly("c", "b");
    assertThat(changed.constraints().getLast().id()).isEqualTo(saved.constraints().get(1).id());
  }

  @Test
  void copyForANewVersionSaysTheSame() {
    assertThat(saved.copy())
        .usingRecursiveComparison()
        .ignoringFields("id", "constraints.id", "constraints.createdAt")
        .isEqualTo(saved);
  }

  private static WorkstepDraft draft(String json) {
    return Sketch.read(json, WorkstepDraft.class);
  }
}
