package org.upgradeplan.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.text.Printable;

/** A JSON value that knows where it stands, so that a message can say so. */
final class JsonValue {
  private final String file;
  private final long line;
  private final String name;

  /** A String, a List of values, a Map of values, or null. Numbers and booleans are text. */
  private final @Nullable Object content;

  private JsonValue(String file, long line, String name, @Nullable Object content) {
    this.file = file;
    this.line = line;
    this.name = name;
    this.content = content;
  }

  /** Reads a document, and of its objects only the members with these names. */
  static JsonValue read(String file, InputStream in, Set<String> keptNames) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(in)) {
      if (parser.nextToken() == null) {
        throw new InputException(file, "the file is empty");
      }
      JsonValue document = read(file, "the document", parser, keptNames);
      if (parser.nextToken() != null) {
        throw new InputException(
            file, parser.currentTokenLocation().getLineNr(), "text follows the JSON document");
      }
      return document;
    } catch (JsonProcessingException e) {
      String cause =
          e.getOriginalMessage()
              .lines()
              .findFirst()
              .orElse("")
              .split(" \\(start marker|: was expecting|: expected", 2)[0];
      throw new InputException(
          file,
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "not valid JSON: " + Printable.of(cause));
    }
  }

  private static JsonValue read(String file, String name, JsonParser parser, Set<String> keptNames)
      throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    if (parser.isExpectedStartArrayToken()) {
      List<JsonValue> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(file, "an item of " + name, parser, keptNames));
      }
      return new JsonValue(file, line, name, items);
    } else if (parser.isExpectedStartObjectToken()) {
      Map<String, JsonValue> members = new HashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        if (!keptNames.contains(key)) {
          parser.skipChildren();
        } else if (members.put(key, read(file, key, parser, keptNames)) != null) {
          throw new InputException(
              file, parser.currentTokenLocation().getLineNr(), key + " is given twice");
        }
      }
      return new JsonValue(file, line, name, members);
    }
    return new JsonValue(file, line, name, parser.getValueAsString());
  }

  boolean isAbsent() {
    return content == null;
  }

  boolean isArray() {
    return content instanceof List;
  }

  /** Returns a member of this object. A missing one is absent, as null is. */
  JsonValue get(String key) {
    if (content != null && !(content instanceof Map)) {
      throw fault(name + " must be an object");
    }
    Object member = content == null ? null : ((Map<?, ?>) content).get(key);
    return member == null ? new JsonValue(file, line, key, null) : (JsonValue) member;
  }

  /** Returns the items of this array; none if it is absent. */
  List<JsonValue> items() {
    if (content != null && !isArray()) {
      throw fault(name + " must be an array");
    }
    return content == null
        ? List.of()
        : ((List<?>) content).stream().map(JsonValue.class::cast).toList();
  }

  /** Returns this text; "" if it is absent. */
  String text() {
    if (content != null && !(content instanceof String)) {
      throw fault(name + " must be a string");
    }
    return content == null ? "" : ((String) content).strip();
  }

  String requiredText() {
    if (text().isEmpty()) {
      throw fault("this entry has no " + name);
    }
    return text();
  }

  InputException fault(String cause) {
    return new InputException(file, line, cause);
  }
}
