package org.upgradeplan.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.debian.LineReader;
import org.upgradeplan.debian.TextStanza;
import org.upgradeplan.model.Request;
import org.upgradeplan.text.Words;

/** Reads the files that a request names as {@code @FILE}. */
public final class NameLists {
  private NameLists() {}

  /** Returns the request with each such item replaced by the words of its file. */
  public static Request expand(Request request) {
    return request
        .withInstall(expand(request.install()))
        .withRemove(expand(request.remove()))
        .withKeep(expand(request.keep()))
        .withHold(expand(request.hold()))
        .withQuestions(expand(request.why()), expand(request.whyNot()));
  }

  private static List<String> expand(List<String> items) {
    List<String> expanded = new ArrayList<>();
    for (String item : items) {
      expanded.addAll(item.startsWith("@") ? read(item.substring(1)) : List.of(item));
    }
    return expanded;
  }

  private static List<String> read(String file) {
    List<String> words = new ArrayList<>();
    int number = 0;
    for (String line : TextStanza.lines(Disk.text(Path.of(file)))) {
      LineReader.rejectBareCr(file, ++number, line);
      if (line.indexOf(0) >= 0) {
        throw new InputException(
            file, number, "this is binary data or UTF-16, not a list of packages");
      }
      words.addAll(Words.of(line.contains("#") ? line.substring(0, line.indexOf('#')) : line));
    }
    if (words.isEmpty()) {
      throw new InputException(file, "the list names no package");
    }
    return words;
  }
}
