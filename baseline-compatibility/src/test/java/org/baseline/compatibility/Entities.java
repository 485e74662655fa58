package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.compatibility.Waiting.eventually;

import java.util.List;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Member;

/** A truck with a history of its own, and a meter for each instance that has agreed readings. */
final class Entities {
  private static final String ALL_TIME =
      "&dateTimeFrom=2000-01-01T00:00:00Z&dateTimeTo=2999-01-01T00:00:00Z";

  private Entities() {}

  /** Gives the routes that show what it made. */
  static List<String> create(Member member, Workflows workflows, Instance readings) {
    ApiClient api = member.api();
    String truck =
        """
        {"ID": "truck", "Name": "Truck", "DataSchema": {"Key": "root", "Type": "Structure",
         "Structure": [{"Key": "plate", "Type": "String"}, {"Key": "seen", "Type": "Datetime"},
                       {"Key": "load", "Type": "Double", "HistoricKey": "seen"}]}}
        """;
    api.post("/entitytypes", truck).expect(200);
    String save = "{\"Bruce\": {\"EntityType.ID\": \"truck\"}, %s}";
    for (String attributes :
        List.of(
            "\"plate\": \"KI-AB 12\"",
            "\"seen\": \"2026-03-03T11:00:00Z\", \"load\": 0.10",
            "\"seen\": \"2026-03-03T12:00:00Z\", \"load\": 7.25")) {
      api.post("/entities/T-1", save.formatted(attributes)).expect(200);
    }
    String step = Workflows.stepId(member, workflows.readings(), "reading");
    api.post("/entitytypes", Map.of("ID", "meter", "Name", "Meter", "Workstep.ID", step))
        .expect(200);
    assertHistoryMatches(member, readings);
    assertThat(api.get(historyOf("T-1")).json().at("/recordsByIds/T-1")).hasSize(2);
    return List.of(
        "/entitytypes",
        "/entities/T-1?HistoricPoint=2026-03-03T11:30:00Z",
        historyOf("T-1"),
        "/entities/" + readings.id(),
        historyOf(readings.id()));
  }

  /** The instance's meter has each final reading in its history, once. */
  static void assertHistoryMatches(Member member, Instance instance) {
    List<Integer> readings =
        instance.history(member).stream()
            .map(execution -> execution.get(1).path("quantity").asInt())
            .filter(quantity -> quantity != Backlog.TOTAL)
            .toList();
    eventually(
        () ->
            assertThat(
                    member
                        .api()
                        .get(historyOf(instance.id()))
                        .json()
                        .path("recordsByIds")
                        .path(instance.id()))
                .as("the meter of %s, at %s", instance, member)
                .extracting(record -> record.at("/data/quantity").asInt())
                .isEqualTo(readings));
  }

  private static String historyOf(String entityId) {
    return "/history?entityIds=" + entityId + ALL_TIME;
  }
}
