package org.upgradeplan.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes JSON on one line, in ASCII. Inside an object, every value follows a {@link #key}. */
public final class JsonWriter {
  private final StringBuilder out;
  private boolean needsComma;

  public JsonWriter() {
    this(256);
  }

  /** Starts with room for so many characters. */
  JsonWriter(int expected) {
    out = new StringBuilder(expected);
  }

  public JsonWriter beginObject() {
    return open('{');
  }

  public JsonWriter endObject() {
    return close('}');
  }

  public JsonWriter beginArray() {
    return open('[');
  }

  public JsonWriter endArray() {
    return close(']');
  }

  /** Starts a member. The name is the program's own, and is not escaped. */
  public JsonWriter key(String name) {
    separate().append('"').append(name).append("\":");
    needsComma = false;
    return this;
  }

  public JsonWriter value(@Nullable String text) {
    if (text == null) {
      return raw("null");
    }
    separate().append('"');
    if (isPlain(text)) {
      out.append(text);
    } else {
      escape(text);
    }
    out.append('"');
    return this;
  }

  public JsonWriter value(long number) {
    separate().append(number);
    return this;
  }

  public JsonWriter value(boolean flag) {
    separate().append(flag);
    return this;
  }

  public JsonWriter strings(List<String> texts) {
    beginArray();
    for (String text : texts) {
      value(text);
    }
    return endArray();
  }

  /** Writes an array of objects, whose members {@code members} writes. */
  public <T> JsonWriter objects(List<T> items, Consumer<T> members) {
    beginArray();
    for (T item : items) {
      beginObject();
      members.accept(item);
      endObject();
    }
    return endArray();
  }

  /** Ends the document with a newline, and returns it. */
  String line() {
    return out.append('\n').toString();
  }

  /** Writes a value, or members, that are JSON already. */
  public JsonWriter raw(String json) {
    separate().append(json);
    return this;
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private static boolean isPlain(String text) {
    for (byte b : text.getBytes(UTF_8)) {
      if (b < ' ' || b > '~' || b == '"' || b == '\\') {
        return false;
      }
    }
    return true;
  }

  private void escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
  }

  private JsonWriter open(char bracket) {
    separate().append(bracket);
    needsComma = false;
    return this;
  }

  private JsonWriter close(char bracket) {
    out.append(bracket);
    needsComma = true;
    return this;
  }

  private StringBuilder separate() {
    if (needsComma) {
      out.append(',');
    }
    needsComma = true;
    return out;
  }
}
