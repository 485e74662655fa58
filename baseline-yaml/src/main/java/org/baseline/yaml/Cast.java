package org.baseline.yaml;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.baseline.localnet.LocalFailure;
import tools.jackson.databind.JsonNode;

/**
 * Which member of a workgroup each participant in a file stands for.
 *
 * @param parties a member's name or address for each name in the file that is not a member's own
 */
record Cast(List<JsonNode> members, Map<String, String> parties) {

  List<String> everyone() {
    return members.stream().map(Cast::addressOf).toList();
  }

  /** The file's steps, with the addresses of all who take part in each. */
  List<StepTerms> termsOf(WorkflowFile file) {
    for (String party : parties.keySet()) {
      if (file.steps().stream().noneMatch(step -> step.participants().contains(party))) {
        throw new LocalFailure("no step of " + file + " has the participant " + party);
      }
    }
    return IntStream.range(0, file.steps().size()).mapToObj(step -> termsOf(file, step)).toList();
  }

  /** Who may play each role that is limited, by the file or by a party that is named as a role. */
  Map<String, List<String>> playersOf(WorkflowFile file, ProcessFile process) {
    var named = new LinkedHashMap<>(process.players());
    for (String party : parties.keySet()) {
      if (process.players().values().stream().anyMatch(names -> names.contains(party))) {
        continue;
      }
      if (!process.spec().roles().contains(party)) {
        throw new LocalFailure(file + " has no role or player " + party);
      }
      named.put(party, List.of(party));
    }
    var players = new LinkedHashMap<String, List<String>>();
    named.forEach(
        (role, names) ->
            players.put(
                role,
                names.stream()
                    .map(name -> find(name, file.placeOf("players." + role)))
                    .distinct()
                    .toList()));
    return players;
  }

  private StepTerms termsOf(WorkflowFile file, int index) {
    StepTerms step = file.steps().get(index);
    Place place = file.placeOf(index, "participants");
    return step.among(
        step.participants().isEmpty()
            ? everyone()
            : step.participants().stream().sorted().map(name -> find(name, place)).toList());
  }

  private String find(String participant, Place place) {
    String wanted = parties.getOrDefault(participant, participant);
    // Members choose their own names, so one could call itself by another's address.
    String field = wanted.matches("0x\\p{XDigit}{40}") ? "address" : "name";
    List<JsonNode> found =
        members.stream()
            .filter(member -> member.path(field).asString().equalsIgnoreCase(wanted))
            .toList();
    if (found.size() != 1) {
      List<String> all =
          members.stream()
              .map(member -> member.path("name").asString() + " (" + addressOf(member) + ")")
              .toList();
      throw place.refusal(
          "%s member is called %s: give --party %s=ADDRESS. The members are %s"
              .formatted(
                  found.isEmpty() ? "no" : "more than one",
                  wanted,
                  participant,
                  String.join(", ", all)));
    }
    return addressOf(found.getFirst());
  }

  String namesOf(Set<String> addresses) {
    return addresses.stream()
        .map(
            address ->
                members.stream()
                    .filter(member -> addressOf(member).equals(address))
                    .map(member -> member.path("name").asString())
                    .findFirst()
                    .orElse(address))
        .sorted()
        .collect(joining(" and "));
  }

  static String addressOf(JsonNode member) {
    return member.path("address").asString();
  }
}
