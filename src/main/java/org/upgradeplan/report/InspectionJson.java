package org.upgradeplan.report;

import static org.upgradeplan.report.Json.objects;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.model.Inspection;

/** The member {@code inspection} of the JSON document. */
final class InspectionJson {
  private InspectionJson() {}

  static void write(JsonGenerator out, Inspection inspection) throws IOException {
    objects(
        out,
        "commandsLost",
        inspection.commandsLost(),
        (json, lost) -> {
          texts(
              json,
              "path",
              lost.path(),
              "package",
              lost.owner(),
              "nowIn",
              lost.nowIn(),
              "renamedTo",
              lost.renamedTo());
        });
    objects(
        out,
        "conffilePrompts",
        inspection.conffilePrompts(),
        (json, prompt) -> {
          texts(json, "path", prompt.path(), "package", prompt.owner(), "diff", prompt.diff());
          json.writeBooleanField("deleted", prompt.deleted());
        });
    objects(
        out,
        "overlaps",
        inspection.overlaps(),
        (json, overlap) -> {
          texts(json, "path", overlap.path());
          Json.strings(json, "packages", overlap.packages());
        });
    objects(
        out,
        "units",
        inspection.units(),
        (json, unit) ->
            texts(
                json,
                "name",
                unit.name(),
                "package",
                unit.owner(),
                "change",
                unit.added() ? "added" : "removed"));
    objects(
        out,
        "news",
        inspection.news(),
        (json, news) ->
            texts(json, "package", news.owner(), "version", news.version(), "text", news.text()));
    objects(
        out,
        "unread",
        inspection.unread(),
        (json, unread) -> texts(json, "path", unread.path(), "reason", unread.reason()));
  }

  /** Takes keys and values in turn, and leaves out a key whose value is null. */
  private static void texts(JsonGenerator json, @Nullable String... members) throws IOException {
    for (int i = 0; i < members.length; i += 2) {
      if (members[i + 1] != null) {
        json.writeStringField(members[i], members[i + 1]);
      }
    }
  }
}
