package org.upgradeplan.report;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.upgradeplan.text.Printable;
import org.upgradeplan.text.Resources;

/** Builds one self-contained page. Text goes in escaped; only {@link #markup} is taken as it is. */
public final class Html {
  private final StringBuilder out = new StringBuilder();
  private final String script = Resources.beside(Html.class, "page.js");

  public Html(String title) {
    String style = Resources.beside(Html.class, "page.css");
    markup("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    markup(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
            + " 'sha256-"
            + policyHash(style)
            + "'; script-src 'sha256-"
            + policyHash(script)
            + "'\">\n");
    element("title", "", title);
    markup("<style>" + style + "</style>\n</head>\n<body>\n");
  }

  public Html markup(String markup) {
    out.append(markup);
    return this;
  }

  public Html element(String tag, String classes, String text) {
    out.append('<')
        .append(tag)
        .append(classes.isEmpty() ? "" : " class=\"" + classes + "\"")
        .append('>');
    out.append(text.lines().map(Html::escape).collect(Collectors.joining("\n")));
    return markup("</" + tag + ">");
  }

  /** Writes labelled facts, leaving out those that are "". */
  public void facts(Map<String, String> facts) {
    markup("<dl class=\"facts\">\n");
    facts.forEach(
        (label, value) -> {
          if (!value.isEmpty()) {
            element("dt", "", label).element("dd", "", value);
          }
        });
    markup("</dl>\n");
  }

  /** Writes a list that is folded away until it is clicked. */
  public void folded(String title, List<String> items) {
    if (!items.isEmpty()) {
      markup("<details>")
          .element("summary", "", title + " (" + items.size() + ")")
          .list("", items)
          .markup("</details>\n");
    }
  }

  public Html list(String classes, List<String> items) {
    markup(classes.isEmpty() ? "<ul>\n" : "<ul class=\"" + classes + "\">\n");
    items.forEach(item -> element("li", "", item));
    return markup("</ul>\n");
  }

  public void tile(String kind, int count, String label) {
    markup("<div>")
        .element("strong", count == 0 ? "quiet" : kind, Integer.toString(count))
        .markup(escape(label) + "</div>\n");
  }

  public String end() {
    return out + "<script>" + script + "</script>\n</body>\n</html>\n";
  }

  static String escape(String text) {
    return Printable.of(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String policyHash(String source) {
    return Base64.getEncoder().encodeToString(DigestUtils.sha256(source));
  }
}
