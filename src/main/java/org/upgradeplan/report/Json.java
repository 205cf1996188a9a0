package org.upgradeplan.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;

/** Writes an object as one line of ASCII, with Jackson. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** Writes the members of the object that stands for an item. */
  public interface Members<T> {
    void write(JsonGenerator json, T item) throws IOException;
  }

  private Json() {}

  public static <T> String of(T item, Members<T> members) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      members.write(json, item);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(ISO_8859_1);
  }

  public static <T> void object(JsonGenerator json, String key, T item, Members<T> members)
      throws IOException {
    json.writeObjectFieldStart(key);
    members.write(json, item);
    json.writeEndObject();
  }

  public static <T> void objects(
      JsonGenerator json, String key, Collection<T> items, Members<T> members) throws IOException {
    json.writeFieldName(key);
    array(json, items, members);
  }

  static <T> void array(JsonGenerator json, Collection<T> items, Members<T> members)
      throws IOException {
    json.writeStartArray();
    for (T item : items) {
      json.writeStartObject();
      members.write(json, item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  public static void strings(JsonGenerator json, String key, Collection<String> texts)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }
}
