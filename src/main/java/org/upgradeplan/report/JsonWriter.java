package org.upgradeplan.report;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.text.Latin1;

/** Writes JSON on one line, in ASCII. Inside an object, every value follows a {@link #key}. */
public final class JsonWriter {
  private byte[] out;
  private int size;
  private boolean needsComma;

  public JsonWriter() {
    this(256);
  }

  /** Starts with room for so many characters. */
  JsonWriter(int expected) {
    out = new byte[expected];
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

  /** Starts a member. */
  public JsonWriter key(String name) {
    value(name).put(':');
    needsComma = false;
    return this;
  }

  public JsonWriter value(@Nullable String text) {
    if (text == null) {
      return raw("null");
    }
    separate().put('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        put("\\u" + HexFormat.of().toHexDigits(c));
      } else if (c == '"' || c == '\\') {
        put('\\').put(c);
      } else {
        put(c);
      }
    }
    return put('"');
  }

  public JsonWriter value(long number) {
    return raw(Long.toString(number));
  }

  public JsonWriter value(boolean flag) {
    return raw(Boolean.toString(flag));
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
    return put('\n').toString();
  }

  /** Writes a value, or members, that are JSON in ASCII already. */
  public JsonWriter raw(String json) {
    return separate().put(json);
  }

  @Override
  public String toString() {
    return Latin1.text(out, 0, size);
  }

  private JsonWriter open(char bracket) {
    separate().put(bracket);
    needsComma = false;
    return this;
  }

  private JsonWriter close(char bracket) {
    needsComma = true;
    return put(bracket);
  }

  private JsonWriter separate() {
    if (needsComma) {
      put(',');
    }
    needsComma = true;
    return this;
  }

  private JsonWriter put(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      put(ascii.charAt(i));
    }
    return this;
  }

  private JsonWriter put(char ascii) {
    if (size == out.length) {
      out = Arrays.copyOf(out, 2 * size + 1);
    }
    out[size++] = (byte) ascii;
    return this;
  }
}
