package org.upgradeplan.exchange.cudf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.exchange.cudf.Property.Value;

/** The properties that one kind of stanza may have, and their values in the stanza being read. */
final class Schema {
  private final List<Property> properties = new ArrayList<>();
  private byte[][] names = {};
  private @Nullable Value[] values = {};
  private int[] followers = {};
  private int lastFound;

  /** Takes declarations as a preamble writes them. */
  Schema(String declarations) {
    ValueScanner scanner = new ValueScanner("");
    scanner.append(declarations.getBytes(ISO_8859_1), 0, declarations.length());
    for (Property property : scanner.declarations()) {
      declare(property);
    }
  }

  void declare(Property property) {
    properties.add(property);
    names = Arrays.copyOf(names, properties.size());
    names[names.length - 1] = property.name().getBytes(ISO_8859_1);
    values = new Value[names.length];
    followers = new int[names.length];
  }

  int size() {
    return names.length;
  }

  Property property(int position) {
    return properties.get(position);
  }

  /** Returns the position of a property, or -1. The first is the one that begins a stanza. */
  int find(String name) {
    return find(name.getBytes(ISO_8859_1), 0, name.length());
  }

  int find(byte[] bytes, int from, int to) {
    // Stanzas mostly have the same order, so what followed the last property before is tried first.
    int position = followers[lastFound];
    if (!isNamed(position, bytes, from, to)) {
      position = names.length - 1;
      while (position >= 0 && !isNamed(position, bytes, from, to)) {
        position--;
      }
    }
    if (position >= 0) {
      followers[lastFound] = position;
      lastFound = position;
    }
    return position;
  }

  private boolean isNamed(int position, byte[] bytes, int from, int to) {
    byte[] name = names[position];
    int same = 0;
    while (name.length == to - from && same < name.length && name[same] == bytes[from + same]) {
      same++;
    }
    return same == name.length;
  }

  /** Records a value; false if the stanza has one for this property already. */
  boolean set(int position, Value value) {
    boolean isFirst = values[position] == null;
    values[position] = value;
    return isFirst;
  }

  /** Gives each absent property its default, and returns one that has none, if there is any. */
  @Nullable Property fillDefaults() {
    for (int i = 0; i < values.length; i++) {
      if (values[i] == null) {
        values[i] = properties.get(i).fallback();
      }
      if (values[i] == null) {
        return properties.get(i);
      }
    }
    return null;
  }

  /** Returns a value, once the defaults are filled in. */
  Value get(int position) {
    return requireNonNull(values[position]);
  }

  /** Forgets the values, for the next stanza. */
  void clear() {
    Arrays.fill(values, null);
  }
}
