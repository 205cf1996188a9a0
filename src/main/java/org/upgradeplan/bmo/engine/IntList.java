package org.upgradeplan.bmo.engine;

import java.util.Arrays;

/** A growable list of unboxed ints. */
final class IntList {
  private int[] items = new int[8];
  private int size;

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size * 2);
    }
    items[size++] = item;
  }

  void addRange(IntList other, int from, int to) {
    for (int i = from; i < to; i++) {
      add(other.items[i]);
    }
  }

  int get(int index) {
    return items[index];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
